// What the formats made of statements share: separators, claims, and the names of entries.
#pragma once

#include "verifier/formats/syntax/expression.hpp"

namespace verifier {

// The version of the .scheme format that we write. Every earlier one stays readable.
inline constexpr std::uint64_t scheme_format_version = 1;

char skip_separators(Scanner& scanner);   // returns the next character
void expect_assignment(Scanner& scanner); // = or :=
void end_statement(Scanner& scanner);

[[nodiscard]] bool at_claim(const Scanner& scanner);
// Reads a line such as "format 1", "shape 7x7x7", "rank 250" or "ring GF(2)", if one is next.
bool read_claim(Scanner& scanner, Context& context, Claims& claims);

// An entry as a file names it: a12, a_10_2, a_{10,2} or a[10,2]. Rows and columns count from 0 here.
struct EntryName {
    char letter = 0; // one of a, b, c, n, m, p
    std::uint32_t row = 0;
    std::uint32_t column = 0;

    [[nodiscard]] std::size_t factor() const;
    [[nodiscard]] bool in_trace_letters() const { return letter > 'c'; }
};

// Whether a name, with what follows it in its text, is an entry's or is close enough to be a mistake for one.
[[nodiscard]] bool looks_like_entry(std::string_view name);

// Reads the indices of a name that looks like an entry, with any brackets after it.
[[nodiscard]] EntryName read_entry_name(Scanner& scanner, std::string_view name);

// The entries that a file has used. Until its shape is known, they have provisional indices.
class Entries {
public:
    // A file keeps to the letters a, b, c or to n, m, p.
    [[nodiscard]] Value use(const EntryName& entry, const Scanner& scanner, const char* where);
    [[nodiscard]] std::optional<bool> in_trace_letters() const { return in_trace_letters_; }

    // The reading of products over provisional indices, in the smallest shape that has every entry used.
    [[nodiscard]] Reading finish(std::vector<Product> products, bool bilinear, bool third_transposed) const;

private:
    std::optional<bool> in_trace_letters_;
    std::array<std::uint32_t, 3> rows_{};
    std::array<std::uint32_t, 3> columns_{};
};

} // namespace verifier
