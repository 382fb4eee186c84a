// Three tables of numbers, with commas, semicolons or blanks between them: in three files, or in one, where a
// blank line, a comment or a heading parts them. They fix no convention.
#include "verifier/formats/files/groups.hpp"
#include "verifier/formats/readers/arrays.hpp"
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/expression.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <cstring>

namespace verifier {
namespace {

struct Table {
    Array array{{0, 0}};
    std::optional<std::array<std::uint64_t, 2>> stated_size;
    std::optional<std::size_t> factor; // by its heading
    const char* start = nullptr;
};

class TableReader {
public:
    TableReader(Scanner& scanner, Context& context)
        : scanner_(scanner), context_(context), parser_(scanner, context, ExpressionParser::Spacing::tight) {}

    std::vector<Table> read() {
        for (bool is_parted = true; !scanner_.done(); scanner_.at += scanner_.done() ? 0 : 1) {
            scanner_.skip_blanks();
            if (scanner_.rest_of_line().find_first_not_of(",; \t") ==
                std::string_view::npos) { // a spreadsheet's blank row
                scanner_.at += scanner_.rest_of_line().size();
                scanner_.skip_blanks();
                is_parted = true;
                continue;
            }
            const bool is_heading = is_letter(*scanner_.at) && !scanner_.rest().starts_with("sqrt");
            if (tables_.empty() || ((is_parted || is_heading) && !tables_.back().array.rows.empty()))
                tables_.emplace_back().start = scanner_.at;
            is_heading ? read_heading(tables_.back()) : read_numbers(tables_.back());
            is_parted = false;
            if (const char c = scanner_.skip_blanks(); c != '\n' && c != '\0')
                scanner_.unexpected("the end of the line");
        }
        for (const Table& table : tables_)
            if (table.array.rows.empty() ||
                table.stated_size.value_or(std::array{table.array.axes[0], table.array.axes[1]}) !=
                    std::array{table.array.axes[0], table.array.axes[1]})
                scanner_.fail_at(table.start,
                                 fmt::format("this table has {} of {}, which is not what its heading says",
                                             counted(table.array.axes[0], "row"),
                                             counted(table.array.axes[1], "entry")));
        return std::move(tables_);
    }

private:
    // "shape ROWS COLUMNS", or the factor's letter.
    void read_heading(Table& table) {
        const char* const start = scanner_.at;
        const std::string word = to_lower(scanner_.name());
        const auto skip = [&] {
            scanner_.at += std::min(scanner_.rest().find_first_not_of(" \t,;:="), scanner_.rest().size());
        };
        skip();
        if (word == "shape") {
            const std::uint64_t rows = scanner_.natural("the number of rows");
            skip();
            table.stated_size = {rows, scanner_.natural("the number of columns")};
            skip();
        } else if (const std::size_t letter = std::string_view("uvwabc").find(word);
                   word.size() == 1 && letter < 6 && !table.factor) {
            table.factor = letter % 3;
        } else {
            scanner_.fail_at(
                start,
                "expected a row of numbers, or a heading such as U or 'shape 7 4' (a comment starts with #)");
        }
    }

    void read_numbers(Table& table) {
        const char* const start = scanner_.at;
        const std::string_view line = trimmed(scanner_.rest_of_line());
        // Beside semicolons or blanks alone, a comma is a decimal one.
        const char separator = line.substr(0, line.size() - 1).find(';') != line.npos ? ';'
                               : line.find(',') != line.npos                          ? ','
                                                                                      : ' ';
        std::vector<Term> terms;
        std::uint32_t count = 0;
        for (char c = *scanner_.at; c != '\n' && c != '\0'; c = scanner_.skip_blanks()) {
            limits::rank.enforce(count);
            const bool is_quoted = *scanner_.at == '"';
            scanner_.at += is_quoted ? 1 : 0;
            if (*scanner_.at == '(' && scanner_.at[1 + std::strspn(scanner_.at + 1, "0123456789.")] == ')')
                scanner_.fail(
                    "a number in parentheses is ambiguous, because spreadsheets write negative ones so");
            if (!read_simple_entry(scanner_.at, count, terms,
                                   [&](char end) { return end == separator || end == '\n'; }))
                parser_.entry(count, terms);
            ++count;
            if (is_quoted)
                scanner_.expect('"');
            const bool has_blank = *scanner_.at == ' ' || *scanner_.at == '\t';
            if (const char next = scanner_.skip_blanks();
                next == separator || (next == ';' && scanner_.at + 1 == line.data() + line.size()))
                ++scanner_.at;
            else if (next != '\n' && next != '\0' && (separator != ' ' || !has_blank))
                scanner_.unexpected(separator == ' ' ? "a blank between entries"
                                                     : std::string("'") + separator + "' between entries");
        }
        Array& array = table.array;
        if (!array.rows.empty() && count != array.axes[1])
            scanner_.fail_at(start, fmt::format("this row has {}, and those before it have {}",
                                                counted(count, "entry"), array.axes[1]));
        limits::rank.enforce(++array.axes[0]);
        array.axes[1] = count;
        array.rows.push_back(context_.keep(std::move(terms)));
        array.lines.push_back(static_cast<std::uint32_t>(scanner_.text().line_at(start)));
    }

    Scanner& scanner_;
    Context& context_;
    ExpressionParser parser_;
    std::vector<Table> tables_;
};

} // namespace

Schemes read_tables(Scanner& scanner, Context& context) {
    const std::vector<std::string> paths = group_of(context.file, context.load);
    std::vector<Table> tables;
    for (const std::string& path : paths) {
        Scanner part = path == context.file ? scanner : open_part(path, context);
        for (Table& table : placing_errors(part, [&] { return TableReader(part, context).read(); }))
            tables.push_back(std::move(table));
    }
    if (tables.size() != 3)
        scanner.fail(
            tables.size() == 1
                ? "this is one table, and a scheme is three: put them in one file with blank lines between "
                  "them, or in three files NAME_u.csv, NAME_v.csv and NAME_w.csv"
                : fmt::format("expected three tables that blank lines or '#' lines part, found {}",
                              tables.size()));
    Arrays arrays;
    for (const std::size_t k : all_factors) {
        Array& array = arrays[tables[k].factor.value_or(k)];
        if (!array.axes.empty())
            context.source->fail(tables[k].start, "two tables are given for this factor");
        array = std::move(tables[k].array);
        if (paths.size() != 1)
            array.lines.clear();
    }
    Stated stated;
    stated.place = scanner.place();
    stated.bodies = bodies_of(std::move(arrays), {.has_other_target = context.has_other_target});
    return only(std::move(stated));
}

} // namespace verifier
