// JSON: schemes under the usual keys, or a notebook whose cells hold them.
#include "verifier/formats/readers/certificate.hpp"
#include "verifier/formats/readers/documents.hpp"
#include "verifier/formats/syntax/json_syntax.hpp"

namespace verifier {
namespace {

// The code of all the cells, with each line where the notebook has it, as far as that can be.
std::string code_of(const Datum& cells, const Text& notebook, Context& context) {
    std::string code;
    std::size_t line = 1;
    for (const Datum& cell : cells.items) {
        const Datum* const type = cell.member("cell_type");
        const Datum* const source = cell.member("source");
        if (type == nullptr || source == nullptr ||
            (source->kind != Datum::Kind::text && source->kind != Datum::Kind::list))
            context.source->fail(cell.start, "expected a cell, with its type and source");
        if (type->text != "code")
            continue;
        for (const Datum& part : source->kind == Datum::Kind::list ? source->items : std::vector{*source}) {
            if (part.kind != Datum::Kind::text)
                context.source->fail(part.start, "expected a line of the cell");
            for (const std::size_t there = notebook.line_at(part.start);
                 line < there && (code.empty() || code.back() == '\n'); ++line)
                code += '\n';
            code += part.text;
            line += static_cast<std::size_t>(std::count(part.text.begin(), part.text.end(), '\n'));
        }
        code += '\n';
        ++line;
    }
    return code;
}

} // namespace

Schemes read_json(Scanner& scanner, Context& context) {
    Datum document = parse_json(scanner, context);
    scanner.expect_end();
    if (const Datum* const kind = document.member("certificate");
        kind != nullptr && kind->text == "matrix multiplication scheme")
        return read_certificate(document, context);
    const Datum* const cells = document.member("cells");
    if (cells == nullptr || document.member("nbformat") == nullptr)
        return schemes_in(document, Wrapper::json, context);
    context.common.unread.push_back({"the notebook's text and outputs", {context.file}});
    Scanner code(context.source->keep(Text(context.file, code_of(*cells, scanner.text(), context))));
    return read_code_in(Language::python, code, context);
}

} // namespace verifier
