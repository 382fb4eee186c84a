#include "verifier/formats/syntax/functions.hpp"

#include "verifier/support/budget.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::string_view last_name(std::string_view text) {
    text = trimmed(text);
    std::size_t first = text.size();
    while (first > 0 && is_name_character(text[first - 1]))
        --first;
    return text.substr(first);
}

// Where the bracket at `open` closes.
std::size_t closing(std::string_view text, std::size_t open) {
    const char close = text[open] == '(' ? ')' : '}';
    std::size_t depth = 0;
    std::size_t at = open;
    while (at < text.size() && (depth += text[at] == text[open] ? 1 : text[at] == close ? -1 : 0) != 0)
        ++at;
    Budget::spend(std::uint64_t{10} * (at - open));
    return at < text.size() ? at : nowhere;
}

void read_parameters(std::string_view list, Language language, Function& function) {
    while (!trimmed(list).empty()) {
        std::size_t end = 0;
        for (int depth = 0; end < list.size() && (depth > 0 || list[end] != ','); ++end)
            depth += std::string_view("([{<").find(list[end]) != nowhere   ? 1
                     : std::string_view(")]}>").find(list[end]) != nowhere ? -1
                                                                           : 0;
        const std::string_view declared = trimmed(list.substr(0, end));
        list.remove_prefix(std::min(end + 1, list.size()));
        std::string_view head =
            declared.substr(0, declared.find_first_of(language == Language::c ? "=" : ":="));
        while (language == Language::c && (head.ends_with(']') || head.ends_with(')')))
            head = head.ends_with(')') ? head.substr(0, head.size() - 1)
                                       : head.substr(0, std::min(head.rfind('['), head.size() - 1));
        if (last_name(head) == "self")
            continue;
        function.declarations.push_back(declared);
        function.parameters.push_back(last_name(head));
    }
}

std::size_t end_of_line(std::string_view text, std::size_t from) {
    return std::min(text.find('\n', from), text.size());
}

// Python's end with their indentation, and MATLAB's with `end` or the next one.
std::vector<Function> functions_by_lines(std::string_view code, Language language) {
    const bool is_matlab = language == Language::matlab;
    const std::string_view keyword = is_matlab ? "function " : "def ";
    std::vector<Function> functions;
    for (std::size_t line = 0; line < code.size(); line = end_of_line(code, line) + 1) {
        const std::size_t start = code.find_first_not_of(" \t", line);
        if (start == nowhere || !code.substr(start).starts_with(keyword))
            continue;
        const std::size_t open = code.substr(0, end_of_line(code, start)).find('(', start);
        const std::size_t close = open == nowhere ? nowhere : closing(code, open);
        const std::size_t head_end =
            is_matlab || close == nowhere ? close : code.substr(0, end_of_line(code, close)).find(':', close);
        if (head_end == nowhere)
            continue;
        Function& function = functions.emplace_back();
        const std::string_view head = code.substr(start, open - start);
        function.name = last_name(head);
        if (const std::size_t equals = head.find('='); equals != nowhere)
            function.output = last_name(head.substr(0, std::min(equals, head.find(']'))));
        read_parameters(code.substr(open + 1, close - open - 1), language, function);
        std::size_t end = end_of_line(code, head_end);
        std::size_t after = end;
        for (; end < code.size(); after = end = end_of_line(code, end + 1)) {
            const std::string_view next = code.substr(end + 1, end_of_line(code, end + 1) - end - 1);
            if (is_matlab && is_among(trimmed(next), "end end; endfunction")) {
                after = end + 1 + next.size();
                break;
            }
            if (is_matlab ? trimmed(next).starts_with(keyword)
                          : next.find_first_not_of(" \t") <= start - line)
                break;
        }
        function.body = code.substr(head_end + 1, end - head_end - 1);
        function.whole = code.substr(start, after - start);
        line = after;
    }
    return functions;
}

// NAME(...) {, with anything but a statement between the two; or NAME = (...) => {
std::vector<Function> functions_in_braces(std::string_view code, Language language) {
    std::vector<Function> functions;
    for (std::size_t open = 0; (open = code.find('(', open)) != nowhere;) {
        const std::size_t close = closing(code, open);
        if (close == nowhere)
            break;
        std::size_t brace = close + 1;
        for (int depth = 0;
             brace < code.size() && (depth > 0 || std::string_view("{};(,").find(code[brace]) == nowhere);
             ++brace)
            depth += code[brace] == '[' || code[brace] == '<'                  ? 1
                     : code[brace] == ']' || (code[brace] == '>' && depth > 0) ? -1
                                                                               : 0;
        const std::size_t start = code.substr(0, open).find_last_of("\n;{}") + 1;
        std::string_view head = trimmed(code.substr(start, open - start));
        if (head.ends_with('>'))
            head = head.substr(0, head.find('<'));
        if (head.find('=') != nowhere)
            head = head.substr(0, head.find('='));
        const std::size_t end = brace < code.size() && code[brace] == '{' ? closing(code, brace) : nowhere;
        if (end == nowhere || last_name(head).empty() ||
            is_among(last_name(head), "for while if switch catch match in")) {
            open = close;
            continue;
        }
        Function& function = functions.emplace_back();
        function.name = last_name(head);
        read_parameters(code.substr(open + 1, close - open - 1), language, function);
        function.body = code.substr(brace + 1, end - brace - 1);
        function.whole = code.substr(start, end + 1 - start);
        open = end;
    }
    return functions;
}

} // namespace

std::vector<Function> functions_in(std::string_view code, Language language) {
    if (!is_code(language) || language == Language::lean)
        return {};
    return lines_end_statements(language) ? functions_by_lines(code, language)
                                          : functions_in_braces(code, language);
}

} // namespace verifier
