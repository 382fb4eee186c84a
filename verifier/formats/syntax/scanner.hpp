// The cursor that every text format reads with: blanks, comments, names, exact numbers, and errors that
// name their place.
#pragma once

#include "verifier/algebra/rational.hpp"
#include "verifier/formats/syntax/text.hpp"
#include "verifier/support/strings.hpp"

namespace verifier {

// Comments run from # to the end of the line, or from (* to its *), which nest. A line that starts with // is
// one too; anywhere else, // could be a division.
class Scanner {
public:
    explicit Scanner(const Text& text)
        : at(text.view().data()), text_(&text), end_(text.view().data() + text.view().size()) {}

    std::vector<std::string_view>* comments = nullptr; // if set, it gets each one that is skipped
    const char* at;                                    // *at is NUL at the end, and nowhere else

    [[nodiscard]] const Text& text() const { return *text_; }
    [[nodiscard]] bool done() const { return at == end_; }
    [[nodiscard]] std::string_view rest() const { return {at, end_}; }
    [[nodiscard]] std::string_view
    rest_of_line(std::size_t most = std::string_view::npos) const; // without a comment
    [[nodiscard]] bool at_number() const { return is_digit(*at) || (*at == '.' && is_digit(at[1])); }

    // Skip blanks and comments, within the line or across lines, and return the next character.
    char skip_blanks() {
        while (*at == ' ' || *at == '\t')
            ++at;
        return *at == '#' || *at == '(' || *at == '/' ? skip_comments() : *at;
    }
    char skip_space() {
        while (skip_blanks() == '\n')
            ++at;
        return *at;
    }

    // These first skip space. A word is given in lower case and matches in any.
    bool accept(char c) {
        if (skip_space() != c)
            return false;
        ++at;
        return true;
    }
    bool accept_word(std::string_view word);
    void expect(char c) {
        if (!accept(c))
            lacks(c, false);
    }
    void expect_end(); // only separators and comments are left

    // These read at the cursor.
    std::string_view name(); // letters, digits and underscores; empty unless a letter or underscore is first
    Rational number();       // 12, 0.5, 1. or 2e-3, exactly, with no sign
    std::uint64_t natural(const std::string& what); // a count or an index; 3.0 will do

    // Calls read() for each item of a list, with space skipped. A comma may trail.
    template <class Read>
    void list(char open, char close, Read read) {
        expect(open);
        while (!accept(close)) {
            read();
            if (!accept(',') && *at != close)
                lacks(close, true);
        }
    }

    [[nodiscard]] Place place() const { return text_->place_at(at); }
    [[nodiscard]] std::uint32_t line() const { return static_cast<std::uint32_t>(text_->line_at(at)); }
    [[noreturn]] void fail(const std::string& cause) const { fail_at(at, cause); }
    [[noreturn]] void fail_at(const char* position, const std::string& cause) const;
    [[noreturn]] void unexpected(const std::string& wanted) const; // "expected ..., found ..."

private:
    [[nodiscard]] bool may_start_comment(const char* c) const {
        return *c == '#' || (*c == '(' && c[1] == '*') || (*c == '/' && c[1] == '/' && starts_line(c));
    }
    [[nodiscard]] bool starts_line(const char* position) const;
    [[noreturn]] void lacks(char wanted, bool or_a_comma) const;
    char skip_comments(); // if any start here
    void note_comment(std::string_view comment) const;

    const Text* text_;
    const char* end_;
};

// Runs read(), and gives any InputError that has no place the scanner's.
template <class Read>
auto placing_errors(const Scanner& scanner, Read read) {
    try {
        return read();
    } catch (InputError& error) {
        if (error.place.file.empty() && error.place.line == 0)
            error.place = scanner.place();
        throw;
    }
}

} // namespace verifier
