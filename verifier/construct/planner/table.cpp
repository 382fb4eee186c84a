#include "verifier/construct/planner/table.hpp"

#include "verifier/construct/embedded.hpp"
#include "verifier/construct/recipe/workshop.hpp"
#include "verifier/support/parallel.hpp"
#include "verifier/support/strings.hpp"

#include <mutex>

namespace verifier {
namespace {

std::vector<std::string> fields_of(std::string_view text, char separator) {
    std::vector<std::string> fields(1);
    for (const char c : text)
        if (c == separator)
            fields.emplace_back();
        else
            fields.back() += c;
    return fields;
}

// A sum of terms, each a product of counts and shapes. It is 0 if the table lacks one of the shapes.
std::size_t evaluate(const std::string& recipe, const std::map<Shape, std::size_t>& ranks) {
    std::size_t sum = 0;
    for (const std::string& term : fields_of(recipe, '+')) {
        std::size_t product = 1;
        for (const std::string& word : fields_of(trimmed(term), ' '))
            if (all_digits(word)) {
                product *= std::stoul(word);
            } else if (word != "*") {
                const Shape shape = sorted(parse_recipe(word).shape);
                const auto known = ranks.find(shape);
                if (shape.n != 1 && known == ranks.end())
                    return 0;
                product *= shape.n == 1 ? shape.volume() : known->second;
            }
        sum += product;
    }
    return sum;
}

} // namespace

std::vector<PaperRow> paper_table() {
    std::vector<PaperRow> rows;
    std::map<Shape, std::size_t> ranks;
    for (const std::string& line : fields_of(embedded_paper_table(), '\n')) {
        if (line.empty() || line.starts_with('#'))
            continue;
        const std::vector<std::string> fields = fields_of(line, '\t');
        rows.push_back(
            {parse_recipe(fields[0]).shape, std::stoul(fields.at(1)), fields.size() > 2 ? fields[2] : ""});
        ranks[rows.back().shape] = rows.back().rank;
    }
    for (PaperRow& row : rows)
        row.sum = row.recipe.empty() ? 0 : evaluate(row.recipe, ranks);
    return rows;
}

std::size_t Table::rows_above_the_paper() const {
    return std::count_if(rows.begin(), rows.end(),
                         [](const TableRow& row) { return row.rank > row.paper.rank; });
}

Table build_table(const ConstructOptions& options) {
    const std::vector<PaperRow> paper = paper_table();
    ConstructOptions quiet = options;
    quiet.check.progress = {};
    quiet.check.jobs = 1;
    Workshop workshop(quiet);
    Table table{std::vector<TableRow>(paper.size())};
    std::mutex lock;
    std::size_t done = 0;
    parallel_for(paper.size(), options.check.jobs, [&](std::size_t task) {
        const std::size_t i = paper.size() - 1 - task; // the largest first, so that the threads end together
        std::unique_lock guard(lock);
        const Construction built = workshop.build({Recipe::Operation::best, paper[i].shape});
        guard.unlock();
        confirm(built, quiet.check);
        guard.lock();
        require(built.scheme.shape == paper[i].shape, "a row has its shape");
        table.rows[i] = {paper[i], built.scheme.rank(), built.ring, built.recipe};
        table.notes = built.notes;
        if (options.check.progress)
            options.check.progress(++done, paper.size());
    });
    return table;
}

} // namespace verifier
