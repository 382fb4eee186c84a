#include "verifier/formats/readers/entries.hpp"

#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

unsigned bit_of(Reference::Style style) {
    return 1U << static_cast<unsigned>(style);
}

} // namespace

std::uint32_t Entries::add(std::size_t factor, const Reference& reference, std::string_view name,
                           const char* where) {
    styles_[factor] |= bit_of(reference.style);
    // A matrix with one index has a first entry, whose number has one digit.
    if (reference.count == 1 && (reference.digits == 1 || reference.style == Reference::Style::position))
        has_one_index_[factor] = true;
    spellings_.push_back({factor, reference, name, where});
    return static_cast<std::uint32_t>(spellings_.size() - 1);
}

bool Entries::has_style(std::size_t factor, Reference::Style style) const {
    return (styles_[factor] & bit_of(style)) != 0;
}

Reference Entries::with_its_indices(const Spelling& spelling, const Source& source) const {
    Reference reference = spelling.reference;
    if (has_one_index_[spelling.factor] && reference.count == 2)
        source.fail(spelling.where, "this entry has two indices, and another of its matrix has one");
    if (has_one_index_[spelling.factor] || reference.count == 2)
        return reference;
    if (reference.digits != 2)
        source.fail(spelling.where, fmt::format("{} is ambiguous: past 9, part the indices, as in {}_10_2",
                                                in_quotes(spelling.name), reference.stem));
    reference.indices = {reference.indices[0] / 10, reference.indices[0] % 10};
    reference.count = 2;
    return reference;
}

void Entries::finish(Body& body, const Source& source) const {
    constexpr unsigned positions = 1U << static_cast<unsigned>(Reference::Style::position);
    std::vector<Reference> references;
    unsigned styles_from_zero = 0;
    for (const Spelling& spelling : spellings_) {
        const Reference& reference = references.emplace_back(with_its_indices(spelling, source));
        if (reference.indices[0] == 0 || (reference.count == 2 && reference.indices[1] == 0))
            styles_from_zero |= bit_of(reference.style) & ~positions;
    }
    for (const std::size_t factor : all_factors) {
        Layout& layout = body.layouts[factor];
        layout.kind = has_one_index_[factor] ? Layout::Kind::sparse : Layout::Kind::labelled;
        if (styles_[factor] == positions) // a list shows all that it holds
            layout.kind = has_one_index_[factor] ? Layout::Kind::flat : Layout::Kind::matrix;
        layout.rows = layout.columns = 0;
    }
    for (std::size_t k = 0; k < spellings_.size(); ++k) {
        const auto& [factor, written, name, where] = spellings_[k];
        const Reference& reference = references[k];
        const std::uint32_t base =
            reference.style == Reference::Style::position || (styles_[factor] & styles_from_zero) != 0 ? 0
                                                                                                       : 1;
        Label label{factor, reference.count == 2 ? reference.indices[0] - base : 0,
                    reference.indices[reference.count - 1] - base};
        if (reference.count == 2 && std::max(label.row, label.column) >= limits::dimension.most)
            throw LimitError(limits::dimension.refusal(), source.place_of(where));
        if (base == 0 || reference.count == 1 || reference.style == Reference::Style::parentheses)
            label.name = name;
        body.labels.push_back(label);
        Layout& layout = body.layouts[factor];
        layout.rows = std::max<std::uint64_t>(layout.rows, label.row + 1);
        layout.columns = std::max<std::uint64_t>(layout.columns, label.column + 1);
    }
}

} // namespace verifier
