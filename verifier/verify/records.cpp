#include "verifier/verify/records.hpp"

#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/syntax/json_syntax.hpp"
#include "verifier/scheme/sorted_shape.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/claims.hpp"

#include <fmt/format.h>

#include <charconv>

namespace verifier {

extern const char* const shipped_records;

namespace {

std::string_view take_up_to(std::string_view& text, char end) {
    const std::string_view part = text.substr(0, text.find(end));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

std::uint32_t take_number(std::string_view& line) {
    const std::string_view digits = take_up_to(line, '\t');
    std::uint32_t number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number;
}

std::uint32_t positive_in(const Datum* datum, const Datum& within, const Context& context) {
    const std::uint64_t number = datum == nullptr ? 0 : datum->natural().value_or(0);
    if (number == 0 || number >= 1U << 31)
        context.source->fail((datum == nullptr ? within : *datum).start,
                             "expected a rank or a dimension above zero");
    return static_cast<std::uint32_t>(number);
}

std::string text_in(const Datum* datum) {
    return datum != nullptr && datum->kind == Datum::Kind::text ? std::string(datum->text) : "";
}

} // namespace

std::string ListedRank::to_string() const {
    return fmt::format("{} in {}{}, {}", rank, source, date.empty() ? " (undated)" : " of " + date,
                       ring.empty()   ? "which names no ring"
                       : ring == "ZT" ? "with the coefficients -1, 0 and 1"
                                      : "over " + ring);
}

void Records::Column::add(Shape shape, std::uint64_t rank) {
    std::uint64_t& least = ranks.try_emplace(ranks.end(), sorted(shape), rank)->second;
    least = std::min(least, rank);
}

const Records& Records::shipped() {
    static const Records records = [] {
        Records read;
        std::size_t first = 0;
        for (std::string_view text = shipped_records; !text.empty();) {
            std::string_view line = take_up_to(text, '\n');
            if (line.starts_with("table\t")) {
                take_up_to(line, '\t');
                const std::string source(take_up_to(line, '\t'));
                const std::string date(take_up_to(line, '\t'));
                for (first = read.columns_.size(); !line.empty();)
                    if (const std::string ring(take_up_to(line, '\t')); !ring.empty())
                        read.columns_.push_back({{0, source, date, ring == "-" ? "" : ring}});
            } else if (!line.starts_with('#')) {
                const Shape shape{take_number(line), take_number(line), take_number(line)};
                for (std::size_t column = first; column < read.columns_.size(); ++column)
                    read.columns_[column].add(shape, take_number(line));
            }
        }
        return read;
    }();
    return records;
}

void Records::add_file(const std::string& path, std::string bytes) {
    const Loader no_files;
    Context context(no_files, path);
    Scanner scanner(context.source->keep(Text(path, std::move(bytes))));
    const Datum table = parse_json(scanner, context);
    if (scanner.skip_space() != '\0' || table.kind != Datum::Kind::map || table.items.empty())
        throw InputError("expected a table of ranks, as fmm_sota.json or status.json is", {path});
    if (const Datum* const entries = table.member("entries")) {
        if (entries->kind != Datum::Kind::list)
            context.source->fail(entries->start, "expected a list of formats and their ranks");
        Column column{{0, base_name(path), text_in(table.member("createdat")).substr(0, 10)}};
        for (const Datum& entry : entries->items) {
            const Datum* const sizes = entry.member("format");
            if (sizes == nullptr || sizes->kind != Datum::Kind::list || sizes->items.size() != 3)
                context.source->fail(entry.start, "expected a format of three dimensions");
            const auto size = [&](std::size_t d) { return positive_in(&sizes->items[d], entry, context); };
            column.add({size(0), size(1), size(2)}, positive_in(entry.member("rank"), entry, context));
        }
        return columns_.push_back(std::move(column));
    }
    std::map<std::string, Column> by_ring;
    for (const Datum& entry : table.items) {
        const std::optional<Shape> shape = claims_in_name(entry.key).shape;
        const Datum* const ranks = entry.member("ranks");
        if (!shape || ranks == nullptr || ranks->kind != Datum::Kind::map)
            context.source->fail(entry.start, "expected a shape such as 2x2x2, with its ranks for each ring");
        for (const Datum& rank : ranks->items)
            by_ring[std::string(rank.key)].add(*shape, positive_in(&rank, entry, context));
    }
    for (auto& [ring, column] : by_ring) {
        column.heading = {0, base_name(path), "", ring};
        columns_.push_back(std::move(column));
    }
}

std::optional<ListedRank> Records::best(Shape shape, const char* ring) const {
    std::optional<ListedRank> least;
    for (const auto& [heading, ranks] : columns_)
        if (const auto listed = ranks.find(sorted(shape)); listed != ranks.end() &&
                                                           (ring == nullptr || heading.ring == ring) &&
                                                           (!least || listed->second < least->rank)) {
            least = heading;
            least->rank = listed->second;
        }
    return least;
}

std::optional<std::string> Records::remark_on(const Evidence& evidence) const {
    const auto& [reading, ring, finding] = evidence;
    const Scheme& scheme = reading.scheme;
    const bool is_rational = ring.characteristic().is_zero() && (scheme.family || !scheme.has_symbol());
    for (const char* among : std::array<const char*, 3>{nullptr, "Z", "ZT"}) {
        const std::optional<ListedRank> listed = best(scheme.shape, among);
        if (!listed || listed->rank <= scheme.rank() || !scheme.bilinear)
            continue;
        if (among != nullptr && (!is_rational || scheme.family || !finding.denominator.is_one() ||
                                 (listed->ring == "ZT" && stray_coefficient(reading, {-1, 1}))))
            continue;
        return fmt::format("it has fewer products than the {}; {}", listed->to_string(),
                           is_rational
                               ? "the tables lag, so look for later results"
                               : "but this scheme is over " + ring.name() + ", which is another contest");
    }
    return std::nullopt;
}

} // namespace verifier
