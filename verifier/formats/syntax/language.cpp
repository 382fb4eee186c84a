#include "verifier/formats/syntax/language.hpp"

#include "verifier/formats/containers/compressed.hpp"
#include "verifier/formats/syntax/declarations.hpp"
#include "verifier/formats/syntax/latex.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

constexpr auto none = std::string_view::npos;

Language language_of_line(std::string_view line) {
    const std::string_view word = line.substr(0, line.find_first_of(" (<"));
    const bool has_call = line.find('(') != none;
    if (line.find("\\begin{") != none || line.find("&=") != none || line.find("\\cdot") != none ||
        line.find("\\frac") != none || line.find("\\times") != none || line.ends_with("\\\\") ||
        (line.starts_with('$') && line.ends_with('$')))
        return Language::latex;
    if (word == "def" && !line.ends_with(':') && (line.find(":=") != none || !has_call))
        return Language::lean;
    if ((word == "def" && has_call) || line.starts_with("import numpy") || line.find("np.array(") != none)
        return Language::python;
    if (word == "function" && has_call)
        return line.find('{') != none || line.find('=') == none ? Language::javascript : Language::matlab;
    if (has_call && (word == "fn" || line.starts_with("pub fn ")))
        return Language::rust;
    if (line.starts_with("#include") || (word == "template" && line.find('<') != none) ||
        (is_among(word, "void static inline double float int long") &&
         (line.ends_with(';') || line.ends_with('{'))))
        return Language::c;
    if (is_among(word, "const let var") && (line.ends_with(';') || line.ends_with('{')))
        return Language::javascript;
    return Language::plain;
}

class Blanker {
public:
    Blanker(const Text& text, Language language, std::vector<std::string_view>& comments)
        : text_(text), all_(text.view()), language_(language), comments_(comments), result_(all_) {}

    Text run() && {
        while (at_ < all_.size())
            step();
        if (language_ == Language::latex)
            blank_typesetting(result_);
        return text_.with(std::move(result_), joins_);
    }

private:
    [[nodiscard]] bool here(std::string_view mark) const { return all_.substr(at_).starts_with(mark); }
    [[nodiscard]] bool is(std::initializer_list<Language> languages) const {
        return std::find(languages.begin(), languages.end(), language_) != languages.end();
    }
    [[nodiscard]] std::size_t line_end() const { return std::min(all_.find('\n', at_), all_.size()); }

    // Elsewhere, in a text of no known language, // and % could be a division and a remainder.
    [[nodiscard]] bool between_statements() const {
        const std::size_t last = std::string_view(result_).substr(0, at_).find_last_not_of(" \t");
        return last == none || std::string_view("\n;{}").find(result_[last]) != none;
    }

    // "- m1 = ...", as Markdown lists it. No line that continues a formula has an =.
    [[nodiscard]] bool at_bullet() const {
        if ((!here("- ") && !here("* ")) || (at_ != 0 && all_[at_ - 1] != '\n'))
            return false;
        const std::string_view item = all_.substr(at_ + 2, 40);
        return !item.empty() && is_letter(item[0]) && item.find('=') < item.find_first_of("\n+-*;");
    }

    void blank(std::size_t end) {
        for (; at_ < end; ++at_)
            result_[at_] = all_[at_] == '\n' ? '\n' : ' ';
    }

    void comment(std::size_t mark, std::size_t end, std::size_t closing = 0) {
        comments_.push_back(all_.substr(at_ + mark, end - at_ - mark));
        blank(end + closing);
    }

    void block_comment(std::string_view open, std::string_view close) {
        const std::size_t end = all_.find(close, at_ + open.size());
        if (end == none)
            throw InputError("this comment is never closed", text_.place_at(all_.data() + at_));
        if (is({Language::rust, Language::lean, Language::matlab}) &&
            all_.find(open, at_ + open.size()) < end)
            throw InputError("a comment within a comment is not read", text_.place_at(all_.data() + at_));
        comment(open.size(), end, close.size());
    }

    // A string stays, but nothing in it is a comment.
    void skip_string() {
        const char quote = all_[at_];
        std::size_t end = at_ + 1;
        for (; end < all_.size() && all_[end] != quote && all_[end] != '\n'; ++end)
            end += all_[end] == '\\' ? 1 : 0;
        if (end >= all_.size() || all_[end] != quote) {
            ++at_;
            return;
        }
        for (; at_ <= end; ++at_)
            if (all_[at_] == '#' || here("(*"))
                result_[at_] = ' ';
    }

    void hash_mark() {
        const std::string_view line = trimmed(all_.substr(at_ + 1, line_end() - at_ - 1));
        const std::string_view word = line.substr(0, line.find_first_of(" <(\"["));
        if (language_ == Language::lean) {
            blank(at_ + 1);
            return;
        }
        if (word == "ifndef" && guard_.empty())
            guard_ = trimmed(line.substr(word.size()));
        const bool is_a_guard =
            !guard_.empty() &&
            (word == "endif" ||
             (is_among(word, "ifndef define") && trimmed(line.substr(word.size())) == guard_ &&
              all_.find("#define " + std::string(guard_), word == "ifndef" ? at_ : 0) <= line_end() + 1));
        if (language_ == Language::c && !is_among(word, "include pragma") && !is_a_guard)
            throw InputError("a directive of the preprocessor could change the code, and is not read",
                             text_.place_at(all_.data() + at_));
        comment(1, line_end());
    }

    void step() {
        const bool like_c = is({Language::c, Language::javascript, Language::rust});
        const bool like_python = is({Language::python, Language::sage});
        const char c = all_[at_];
        if (is_name_character(c) || c == ' ' || c == '\n') {
            ++at_;
        } else if (c == '#') {
            hash_mark();
        } else if (here("/*") && (like_c || language_ == Language::plain)) {
            block_comment("/*", "*/");
        } else if (here("//") && (like_c || (language_ == Language::plain && between_statements()))) {
            if (language_ == Language::c && trimmed(all_.substr(at_, line_end() - at_)).ends_with('\\'))
                throw InputError("this comment ends in a backslash, which makes the next line a part of it",
                                 text_.place_at(all_.data() + at_));
            comment(2, line_end());
        } else if (like_python && (here("%time ") || here("%timeit "))) {
            blank(all_.find(' ', at_)); // a notebook runs the rest of the line
        } else if (language_ == Language::plain && at_bullet()) {
            blank(at_ + 1);
        } else if (language_ == Language::matlab && here("%{") &&
                   trimmed(all_.substr(at_, line_end() - at_)) == "%{") {
            block_comment("%{", "%}");
        } else if (c == '%' &&
                   (is({Language::matlab, Language::latex}) || (!like_c && between_statements()))) {
            comment(1, line_end());
        } else if (language_ == Language::lean && (here("--") || here("/-"))) {
            here("--") ? comment(2, line_end()) : block_comment("/-", "-/");
        } else if (like_python && (here("\"\"\"") || here("'''"))) {
            block_comment(all_.substr(at_, 3), all_.substr(at_, 3));
        } else if (language_ == Language::matlab && here("...") && line_end() != all_.size()) {
            blank(line_end());
            result_[at_++] = ' ';
            joins_.push_back(at_);
        } else if (is_code(language_) &&
                   (c == '"' || (c == '\'' && (like_python || language_ == Language::javascript)))) {
            skip_string();
        } else if (is_code(language_) && (here("(*") || here("//"))) {
            result_[at_ + 1] = '$'; // the scanner would take these for comments
            at_ += 2;
        } else if (here("(*")) {
            at_ = std::min(all_.find("*)", at_), all_.size()); // the scanner reads these
        } else {
            at_ += c == '\\' ? 2 : 1;
        }
    }

    const Text& text_;
    std::string_view all_;
    Language language_;
    std::vector<std::string_view>& comments_;
    std::string result_;
    std::vector<std::size_t> joins_;
    std::size_t at_ = 0;
    std::string_view guard_; // the name that keeps a header from being included twice
};

} // namespace

Language language_by_suffix(const std::string& path) {
    const std::string suffix = suffix_of(without_compression_suffix(path));
    using Row = std::pair<const char*, Language>;
    for (const auto& [suffixes, language] :
         {Row{"py ipynb", Language::python}, Row{"sage", Language::sage},
          Row{"c h cc cpp cxx hh hpp hxx cu cuh cl java cs", Language::c},
          Row{"go kt scala swift f90 f95 f03", Language::c}, // in these too, 1/2 is 0
          Row{"js mjs ts", Language::javascript}, Row{"rs", Language::rust}, Row{"lean", Language::lean},
          Row{"tex", Language::latex}})
        if (is_among(suffix, suffixes))
            return language;
    return Language::plain;
}

Language language_of(const Text& text) {
    const std::string suffix = suffix_of(without_compression_suffix(text.file()));
    if (const Language language = language_by_suffix(text.file());
        language != Language::plain || is_among(suffix, "scheme exp slp"))
        return language;
    std::string_view rest = text.view().substr(0, 1 << 16);
    while (!rest.empty()) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (trimmed(line).starts_with('#') && !trimmed(line).starts_with("#include"))
            continue;
        if (const Language language = language_of_line(trimmed(line)); language != Language::plain)
            return suffix == "m" && language == Language::javascript ? Language::matlab : language;
    }
    if (suffix != "m" || text.view().find("Subscript[") != none || text.view().find("(*") != none)
        return Language::plain;
    bool is_matlab = text.view().find('[') != none;
    for_each_name(text.view(), [&](std::string_view name, char after) { // as in A(1,2) or zeros(2)
        is_matlab |= after == '(' && is_digit(name.data()[name.size() + 1]) &&
                     is_among(to_lower(name), "a b c n m p x y z zeros");
    });
    return is_matlab ? Language::matlab : Language::plain;
}

Text without_comments(const Text& text, Language language, std::vector<std::string_view>& comments) {
    return Blanker(text, language, comments).run();
}

} // namespace verifier
