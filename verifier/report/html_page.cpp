#include "verifier/report/html_page.hpp"

#include "verifier/support/escape.hpp"

#include <fmt/format.h>

namespace verifier::html {
namespace {

// Blue and orange stay apart for colour-blind readers.
constexpr const char* style = R"css(
:root { color-scheme: light dark; --paper: #fff; --ink: #1c2128; --faint: #59636e; --line: #d5dae0; --panel: #f3f5f7;
  --plus: #1f66d0; --minus: #dd6b0b; --other: #8250df; --good: #17753a; --bad: #c4262e; --unsure: #8a6100; }
@media (prefers-color-scheme: dark) { :root { --paper: #11151a; --ink: #e4e9ee; --faint: #9aa5b1; --line: #353d47;
  --panel: #1b2129; --plus: #58a0ff; --minus: #f5a04a; --other: #b890ff; --good: #4cc26b; --bad: #ff7b78; --unsure: #dcb040; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 76rem;
  margin: 2rem auto; padding: 0 1.25rem; }
h1 { font-size: 1.5rem; margin: 0 0 .25rem; } h2 { font-size: 1.1rem; margin: 1.75rem 0 .5rem; }
h1, p, li, td, dd, summary { overflow-wrap: anywhere; } p { margin: .25rem 0; }
.faint, figcaption, dt { color: var(--faint); } code, ul.lines { font: 13px/1.6 ui-monospace, monospace; }
ul.lines { list-style: none; margin: .5rem 0; padding: .5rem .75rem; background: var(--panel); border-radius: 6px; }
.badge { border: 1.5px solid; border-radius: 6px; padding: 0 .45em; font-weight: 600; white-space: nowrap; color: var(--unsure); }
.badge.valid { color: var(--good); } .badge.invalid, .badge.error { color: var(--bad); }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 1rem; margin: .75rem 0; } dd { margin: 0; }
figure { margin: 0; max-width: 100%; } figcaption { font-size: 13px; }
.row { display: flex; flex-wrap: wrap; gap: .6rem; align-items: flex-end; margin: .5rem 0; }
.scroll { overflow-x: auto; } svg { display: block; background: var(--panel); shape-rendering: crispEdges; }
.plus { fill: var(--plus); color: var(--plus); } .minus { fill: var(--minus); color: var(--minus); }
.other { fill: var(--other); color: var(--other); } .wrong { fill: var(--bad); color: var(--bad); }
.suspect { fill: none; stroke: var(--bad); stroke-width: 2; vector-effect: non-scaling-stroke; }
 .block { fill: var(--panel); }
.grid { fill: none; stroke: var(--paper); vector-effect: non-scaling-stroke; }
.summand { border: 1px solid var(--line); border-radius: 6px; padding: .45rem; }
.summand div { display: flex; gap: .4rem; align-items: center; } .summand svg { outline: 1px solid var(--faint); }
details.step, div.step { margin: .15rem 0 .15rem 1rem; padding-left: .6rem; border-left: 2px solid var(--line); }
summary { cursor: pointer; } table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid var(--line); }
td.file { min-width: 17rem; } td.short { white-space: nowrap; font-variant-numeric: tabular-nums; }
th button { all: unset; cursor: pointer; white-space: nowrap; } th button:focus-visible { outline: 2px solid var(--plus); }
th[aria-sort=ascending] button::after { content: " \25B2"; } th[aria-sort=descending] button::after { content: " \25BC"; }
)css";

constexpr const char* sorting = R"js(
const order = new Intl.Collator("en", {numeric: true});
for (const button of document.querySelectorAll("th button")) button.addEventListener("click", () => {
  const head = button.parentNode, body = head.closest("table").tBodies[0];
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...body.rows].map(row => [row.cells[head.cellIndex].textContent, row]);
  for (const [, row] of rows.sort((a, b) => sign * order.compare(a[0], b[0]))) body.append(row);
});
)js";

} // namespace

std::string page(const std::string& title, const std::string& body) {
    return fmt::format(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>{}</title>\n<style>{}</style>\n</head>\n<body>\n{}<script>{}</script>\n</body>\n</html>\n",
        xml_text(title), style, body, sorting);
}

std::string badge(Verdict verdict) {
    return fmt::format(R"(<span class="badge {0}">{0}</span>)", to_string(verdict));
}

std::string list(const std::vector<std::string>& plain_lines) {
    std::string items;
    for (const std::string& line : plain_lines)
        items += "<li>" + xml_text(line) + "</li>\n";
    return items.empty() ? "" : "<ul class=\"lines\">\n" + items + "</ul>\n";
}

} // namespace verifier::html
