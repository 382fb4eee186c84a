#include "tests/formats/samples.hpp"

#include "verifier/formats/writers/write.hpp"

#include <algorithm>

using namespace verifier;
using namespace verifier::testing;

namespace {

std::string utf16(const std::string& ascii, bool big_endian) {
    std::string bytes;
    for (const char c : ascii)
        bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

} // namespace

BOOST_AUTO_TEST_CASE(every_format_reads_the_same_however_it_is_saved) {
    using Change = std::function<std::string(std::string)>;
    const std::map<std::string, Change> changes{
        {"as it is", [](std::string t) { return t; }},
        {"byte-order mark", [](const std::string& t) { return "\xEF\xBB\xBF" + t; }},
        {"UTF-16", [](const std::string& t) { return "\xFF\xFE" + utf16(t, false); }},
        {"UTF-16, big-endian", [](const std::string& t) { return "\xFE\xFF" + utf16(t, true); }},
        {"UTF-16, no mark", [](const std::string& t) { return utf16(t, false); }},
        {"CRLF", [](const std::string& t) { return replaced(t, "\n", "\r\n"); }},
        {"CR", [](const std::string& t) { return replaced(t, "\n", "\r"); }},
        {"code page", [](const std::string& t) { return "# M\xFCller \x96 caf\xE9\n" + t; }},
        {"tabs",
         [](const std::string& t) {
             return replaced(replaced(t, " ", "\t"), "Substitution\t", "Substitution ");
         }},
        {"blank lines", [](const std::string& t) { return "\n \n" + replaced(t, "\n", "  \n\n"); }},
        {"no last line break", [](const std::string& t) { return t.substr(0, t.size() - 1); }},
        {"trailing separator", [](const std::string& t) { return t.substr(0, t.size() - 1) + ";\n"; }},
        {"Markdown fence", [](const std::string& t) { return "```text\n" + t + "```\n"; }},
        {"full-width signs",
         [](const std::string& t) { return replaced(replaced(t, "(", "（"), ",", "，"); }},
        {"title", [](const std::string& t) { return "Strassen's 2×2×2 scheme (1969)\n" + t; }},
        {"pasted signs",
         [](const std::string& t) {
             return replaced(replaced(replaced(t, "-", "−"), "*", "·"), " ", "\u00A0");
         }},
        {"continued lines", [](const std::string& t) { return replaced(t, "-", "\\\n-\\\r\n"); }},
        {"upper case", [](std::string t) {
             std::transform(t.begin(), t.end(), t.begin(),
                            [](char c) { return c >= 'a' && c <= 'z' ? c - 32 : c; });
             return t;
         }}};
    for (const auto& change : changes)
        BOOST_TEST_CONTEXT(change.first)
    for_each_sample([&](const std::string& path) {
        check_is_strassen(
            verify_with(path, [&](const std::string& file) { return change.second(read_bytes(file)); }));
    });
}

BOOST_AUTO_TEST_CASE(numbers_are_read_exactly_in_every_spelling) {
    for (const char* one : {"1.0", "1.", "1e0", "10E-1", "0.01e+2", "1.000000000000000000000000", "+1"}) {
        check_is_strassen(verify_text(replaced(sample("dense.json"), "[1,", std::string("[") + one + ",")));
        check_is_strassen(verify_text(replaced(sample("uvw"), " 1 ", std::string(" ") + one + " ")));
    }
    for (const char* zero : {"-0.", "0.0", "-0", "0e5", "0*1", "1-1", "+-1/8*0", "1**2*0", "0/3", "0 "})
        check_is_strassen(verify_text(replaced(sample("triads.mpl"), "0]", std::string(zero) + "]")));
    for (const char* one :
         {"--1*1", "3/3", "2^-1*2", "-2^2+5", "Sqrt[4]/2", "1.*^0", "-I^2", "2/(1+I)/(1-I)"})
        check_is_strassen(verify_text(replaced(sample("braces.m"), "{1,", std::string("{") + one + ",")));
    BOOST_CHECK(verify_text("a11*b11*c11*1.00000000000000000001").verdict == Verdict::invalid);
}

// The dense readers compare each array with the one before. No change may slip past that.
BOOST_AUTO_TEST_CASE(no_digit_of_a_dense_file_goes_unread) {
    for (const char* name : {"braces.m", "triads.mpl", "dense.json", "flat.txt", "uvw"}) {
        const std::string text = sample(name);
        const std::size_t from = name[0] == 't'   ? text.find("Triad(")
                                 : name[0] == 'd' ? text.find("\"u\"")
                                                  : 0;
        for (std::size_t at = from; at < std::min(text.size(), text.find("map(")); ++at)
            for (const auto& [change, verdict] : {std::pair{"2", Verdict::invalid},
                                                  {"01.5", Verdict::invalid},
                                                  {"0/0", Verdict::error},
                                                  {"0?", Verdict::error}})
                if (text[at] == '0')
                    BOOST_REQUIRE_MESSAGE(verify_text(std::string(text).replace(at, 1, change)).verdict ==
                                              verdict,
                                          name << " at " << at << " with " << change);
    }
}

// Blanks that differ from row to row keep the comparison from ever matching, so each row is parsed in full.
BOOST_AUTO_TEST_CASE(comparing_rows_gives_what_parsing_each_gives) {
    Random random(21);
    for (int round = 0; round < rounds(60); ++round) {
        const Scheme scheme = random_scheme(random, random.shape(6), 1 + random.below(12), 20);
        for (const char* name : {"f.json", "f.m", "f.mpl"}) {
            const std::string alike = scheme_text(scheme, Ring::rationals(), name);
            std::string uneven;
            std::size_t rows = 0;
            for (const char c : alike)
                uneven += c + std::string(c == '[' || (c == '{' && name[2] == 'm') ? ++rows % 7 : 0, ' ');
            for (const std::string& text : {alike, uneven})
                BOOST_REQUIRE_MESSAGE(verify_text(text, name).evidence->reading.scheme == scheme, text);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_file_that_is_cut_short_is_never_valid) {
    for_each_sample([](const std::string& path) {
        const std::string text = read_bytes(path);
        const std::size_t last =
            std::min({text.find(";\nSimplify"), text.find(":\nmap("), text.find_last_not_of(";\n") + 1});
        for (std::size_t size = 0; size < last; ++size) {
            const Result result = verify_with(path, [&](const std::string& file) {
                return file == path ? text.substr(0, size) : read_bytes(file);
            });
            const bool is_refused = result.verdict == Verdict::invalid || result.verdict == Verdict::error;
            BOOST_REQUIRE_MESSAGE(is_refused && !contains(result.message, "internal"),
                                  "at " << size << ": " << result.message);
        }
    });
}

BOOST_AUTO_TEST_CASE(nothing_that_could_be_part_of_a_scheme_is_skipped) {
    const std::string extra = "(a11)*(b11)*(c11)\n";
    for (const std::string& before :
         {"# note \\\n" + extra, "// note \\\n" + extra, "# note\r" + extra, "# note\u2028" + extra})
        BOOST_CHECK_EQUAL(verify_text(before + strassen_exp).rank, 8);
    check_error("Extra: " + extra + strassen_exp, "1:1", "expected an entry");
    check_error("Title\nSecond title\n" + strassen_exp, "2:1", "expected an entry", "f.exp");
    check_error("c11 = a11*b11 // 2", "1:16", "found '/'");
    check_error("{{{{1}},{{1}},{{1}}}} // Most", "1:23", "the end of the file");
    check_error("a11*b11*c11 (* x\n2*a12*b21*c11 (* y *)", "1:13", "never closed");
    check_error(strassen_exp + "The end\n", "8:1", "expected an entry");
    check_error(strassen_exp + "(* " + extra, "8:1", "never closed");
    check_error(strassen_exp + std::string(1, '\0') + extra, "8:1", "NUL");
    check_error(sample("braces.m") + sample("braces.m"), "10:1", "the end of the file");
    check_error(sample("dense.json") + "{}", "10:1", "the end of the file");
    check_error(sample("flat.txt") + "0", "5:1", "the end of the file");
    check_error(sample("triads.mpl") + "Tensor:=subs(1=2,Tensor):", "12:1", "assigned twice");
    check_error(sample("triads.mpl") + "map(f,Triad([1]));", "12:7", "outside");
}

BOOST_AUTO_TEST_CASE(ambiguous_text_names_its_cause) {
    check_error("a111*b11*c11", "1:1", "ambiguous");
    check_error("(0,5*a11)*b11*c11", "1:3", "decimal comma");
    check_error("a11*b11*c11*0,5", "1:14", "decimal comma");
    check_error("a11*b11*c11*2½", "1:14", "U+00BD");
    check_error("1. a11 b11 c11\n2. a12 b21 c11", "2:1", "numbered");
    check_error("0,5\n#\n1\n#\n2\n", "1:2", "decimal comma");
    check_error("a11*b11*c11\n(a11 \x96 a12)*b11*c11", "2:6", "code page");
    check_error("a11*b11*\\\nc11 @", "2:5", "found '@'");
    check_error("{{{{x}}, {{I}}, {{1}}}}", "1:12", "a root cannot stand beside another symbol");
}
