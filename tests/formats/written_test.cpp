// written/ holds Strassen's scheme as authors write it: in code, in papers and in notebooks.
#include "tests/formats/samples.hpp"

#include "verifier/support/strings.hpp"
#include "verifier/verify/batch.hpp"

#include <algorithm>
#include <filesystem>

using namespace verifier;
using namespace verifier::testing;

namespace {

Files files_in(const std::string& folder) {
    Files files;
    for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/formats/" + folder)))
        files[entry.path().filename()] = read_bytes(entry.path());
    return files;
}

std::string written(const std::string& name) {
    return read_bytes(source_path("tests/formats/written/" + name));
}

std::vector<std::string> lines_in(const std::string& text) {
    std::vector<std::string> lines;
    for (std::size_t at = 0; at < text.size(); at += lines.back().size() + 1)
        lines.push_back(text.substr(at, text.find('\n', at) - at));
    return lines;
}

// What a folder's run makes of one of its files: nothing if that is skipped.
std::vector<Result> results_in_a_folder(const std::string& name, const std::string& text) {
    std::vector<Result> found;
    VerifyOptions options;
    options.digest = true;
    if (what_name_says(name) != NameSays::not_a_scheme)
        verify_inputs({{name, what_name_says(name) == NameSays::nothing, "", "folder"}}, options,
                      loader_of({{name, text}}),
                      [&](const Input&, std::vector<Result> results) { found = std::move(results); });
    return found;
}

} // namespace

BOOST_AUTO_TEST_CASE(each_layout_gives_the_same_scheme_with_or_without_its_suffix) {
    const Files files = files_in("written");
    BOOST_REQUIRE_EQUAL(files.size(), 13);
    for (const auto& [name, text] : files)
        BOOST_TEST_CONTEXT(name) {
            check_is_strassen(verify_text(text, name));
            check_is_strassen(verify_text(text, "-"));
            check_is_strassen(verify_text("\xEF\xBB\xBF" + replaced(text, "\n", "\r\n"), name));
        }
}

BOOST_AUTO_TEST_CASE(each_changed_sign_is_seen) {
    for (const auto& file : files_in("written"))
        for (std::size_t at = 0; (at = file.second.find('-', at + 1)) != std::string::npos;)
            if (file.second[at + 1] != '>')
                BOOST_CHECK_MESSAGE(
                    verify_text(
                        std::string(file.second).replace(at, 1, is_digit(file.second[at + 1]) ? "" : "+"),
                        file.first)
                            .verdict == Verdict::invalid,
                    file.first << " at " << at);
}

BOOST_AUTO_TEST_CASE(what_would_have_to_be_run_is_refused_at_its_line) {
    const std::string python = written("function.py");
    for (const char* line : {"for k in range(2): p = p + q", "if p > 0: return A", "spoil(m)",
                             "m[0] = abs(p) * B[0][0]", "while True: pass"})
        BOOST_TEST_CONTEXT(line) {
            const Result result = verify_text(
                replaced(python, "    m[1] =", std::string("    ") + line + "\n    m[1] ="), "f.py");
            BOOST_CHECK(result.verdict == Verdict::error);
            BOOST_CHECK_EQUAL(result.place.line, 9);
        }
    BOOST_CHECK(verify_text(replaced(written("function.c"), "    C[0][1]", "    if (m1 > 0) C[0][1]"), "f.c")
                    .place.line == 14);
}

BOOST_AUTO_TEST_CASE(prose_is_passed_over_only_if_it_cannot_bear_on_the_result) {
    const std::string listing = written("letters.txt");
    BOOST_CHECK_EQUAL(verify_text(listing).unread.back().place.line, 9);
    for (const char* line : {"Then subtract p1 from c11 again.\n", "and finally c12 = p4\n", "- p3\n"})
        BOOST_CHECK_MESSAGE(verify_text(listing + line).verdict != Verdict::valid, line);
}

BOOST_AUTO_TEST_CASE(labelled_entries_are_never_relabelled) {
    const Result result = verify_text(
        replaced(replaced(written("letters.txt"), "c12 = p4", "c21 = p4"), "c21 = p6", "c12 = p6"));
    BOOST_CHECK(result.failing_equations == 8U);
    BOOST_CHECK(contains(result.diagnosis.hints.at(0), "equally a bug"));
}

// The first few bytes of a source file are those of any other, so each copy keeps its first coefficients.
BOOST_AUTO_TEST_CASE(no_cut_or_damaged_copy_lets_its_folder_pass) {
    Random random(12);
    Files files = files_in("samples");
    files.merge(files_in("written"));
    std::size_t copies = 0;
    for (const auto& [own_name, text] : files)
        for (int round = 0; round < rounds(24) && !own_name.starts_with("trio"); ++round) {
            std::string copy = text;
            const std::size_t at = random.below(text.size());
            if (round % 4 == 0)
                copy.resize(text.size() * 2 / 5 + at * 3 / 5);
            else if (round % 4 == 1)
                copy.erase(at, 1 + random.below(20));
            else if (round % 4 == 2)
                copy[at] = "?2-\0\n#\"("[random.below(8)];
            else
                copy.insert(round % 8 == 3 ? 0 : at, "Some words here\nand some more words\n");
            for (const std::string& name :
                 {own_name, std::string("found.txt"), std::string("out"), std::string("run.log"),
                  std::string("result.md"), std::string("best.csv"), std::string("a.json"),
                  std::string("2x2x2-7.png")}) {
                const std::vector<Result> results = results_in_a_folder(name, copy);
                ++copies;
                BOOST_REQUIRE_MESSAGE(!results.empty(), "skipped as " << name << ":\n" << copy);
                for (const Result& result : results) {
                    BOOST_REQUIRE_MESSAGE(!contains(result.message, "internal"), result.message << " for\n"
                                                                                                << copy);
                    if (result.verdict == Verdict::valid)
                        BOOST_TEST_CONTEXT(copy) check_is_strassen(result);
                }
            }
        }
    BOOST_CHECK_GT(copies, 5000);
}

// In code the order of statements is its meaning. Elsewhere that of lines must not count.
BOOST_AUTO_TEST_CASE(the_order_of_lines_never_changes_a_verdict) {
    Random random(13);
    const std::string root = "ring Q[i]/(i^2-2)\nrank 1\n(i*a11)*(i*b11)*c11/2\n";
    for (const std::string& right :
         {sample("trace.scheme"), sample("summands.exp"), written("letters.txt"), written("literals.sage"),
          root, "# verify-scheme: ring GF(2)\n" + replaced(strassen_exp, "-", "+")})
        for (const std::string& text : {right, replaced(replaced(right, "+", "-"), "/2", "/3")}) {
            const Result expected = verify_text(text);
            std::vector<std::string> lines = lines_in(text);
            for (int round = 0; round < rounds(20); ++round) {
                std::swap(lines[random.below(lines.size())], lines[random.below(lines.size())]);
                const Result result = verify_text(join(lines, "\n"));
                BOOST_REQUIRE_MESSAGE(result.verdict == expected.verdict && result.digest == expected.digest,
                                      join(lines, "\n") << "\n"
                                                        << result.message);
            }
        }
}
