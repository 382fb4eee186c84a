#include "verifier/formats/syntax/latex.hpp"

#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

class Typesetting {
public:
    explicit Typesetting(std::string& text) : text_(text) {}

    void blank_all() {
        while (at_ < text_.size()) {
            if (text_[at_] == '\\')
                command();
            else if (text_[at_] == '&' || text_[at_] == '$' || text_[at_] == '~')
                replace(at_ + 1, text_[at_] == '&' && starts_a_column() ? ";" : "");
            else
                ++at_;
        }
    }

private:
    // The new text stands at the end, next to any subscript.
    void replace(std::size_t end, const std::string& with) {
        for (; at_ < end; ++at_)
            text_[at_] = end - at_ <= with.size() ? with[with.size() - (end - at_)]
                         : text_[at_] == '\n'     ? '\n'
                                                  : ' ';
    }

    // The end of the group that starts here, or `from` if none does.
    [[nodiscard]] std::size_t after_group(std::size_t from, char open = '{', char close = '}') const {
        std::size_t depth = 0;
        for (std::size_t at = from; at < std::min(text_.size(), from + 1000) && text_[from] == open; ++at)
            if ((depth += text_[at] == open ? 1 : text_[at] == close ? -1 : 0) == 0)
                return at + 1;
        return from;
    }

    // Whether this & stands between two equations, and not within one.
    [[nodiscard]] bool starts_a_column() const {
        const std::size_t before = at_ == 0 ? std::string::npos : text_.find_last_not_of(" \t", at_ - 1);
        const std::string_view after = trimmed(std::string_view(text_).substr(at_ + 1, 40));
        return before != std::string::npos &&
               std::string_view("=+-*\n;").find(text_[before]) == std::string_view::npos && !after.empty() &&
               is_letter(after[0]) && after.find('=') < after.find_first_of("\n+-(");
    }

    // A sum goes on over a line break if the next line starts with its operator.
    void line_break() {
        const std::size_t end = after_group(at_ + 2, '[', ']');
        const std::size_t next = text_.find_first_not_of(" \t", end);
        replace(end, next == std::string::npos || text_[next] == '\n' ? "" : ";");
    }

    void command() {
        std::size_t end = at_ + 1;
        while (end < text_.size() && is_letter(text_[end]))
            ++end;
        const std::string name = text_.substr(at_ + 1, end - at_ - 1);
        const char sign = end < text_.size() ? text_[end] : ' ';
        if (name.empty() && sign == '\\') {
            line_break();
        } else if (name.empty()) {
            if (std::string_view(",;:! []()\n").find(sign) != std::string_view::npos)
                replace(std::min(end + 1, text_.size()), "");
            else
                at_ = end + 1;
        } else if (is_among(name, "cdot times ast")) {
            replace(end, "*");
        } else if (is_among(name, "leftarrow gets coloneqq")) {
            replace(end, "=");
        } else if (is_among(name, "epsilon varepsilon lambda")) {
            replace(end, name == "lambda" ? name : "epsilon");
        } else if (is_among(name,
                            "left right big Big bigl bigr Bigl Bigr quad qquad nonumber notag displaystyle "
                            "allowdisplaybreaks noindent small footnotesize centering")) {
            replace(end, "");
        } else if (is_among(name, "begin end label tag documentclass usepackage")) {
            const std::size_t open = after_group(sign == '*' ? end + 1 : end, '[', ']');
            end = after_group(open);
            // These could bear on the scheme, so they stay, and the parser refuses them.
            if (const std::string argument = text_.substr(open, end - open);
                (name == "tag" && argument.find(' ') != argument.npos) ||
                (name == "begin" && argument == "{comment}")) {
                at_ = end;
                return;
            }
            replace(name == "begin" ? columns_of_table(end) : end, "");
        } else if (is_among(name, "mathbf mathrm mathit mathsf boldsymbol bm text textbf emph section "
                                  "subsection caption") &&
                   after_group(end) != end) {
            const std::size_t close = after_group(end);
            const std::size_t start = at_;
            const std::string inner = text_.substr(end + 1, close - end - 2);
            replace(close, inner);
            at_ = start;
        } else {
            at_ = end;
        }
    }

    [[nodiscard]] std::size_t columns_of_table(std::size_t from) const {
        const std::size_t end = after_group(from);
        return std::string_view(text_).substr(from, end - from).find_first_not_of("{}lcr|@ 0123456789") ==
                       std::string_view::npos
                   ? end
                   : from;
    }

    std::string& text_;
    std::size_t at_ = 0;
};

} // namespace

void blank_typesetting(std::string& latex) {
    Typesetting(latex).blank_all();
}

} // namespace verifier
