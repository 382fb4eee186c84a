#include "tests/formats/samples.hpp"

#include "verifier/verify/records.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

Records records_of(const std::string& table) {
    Records records;
    records.add_file("folder/t.json", table);
    return records;
}

std::string best_of(const Records& records, Shape shape, const char* ring = nullptr) {
    const std::optional<ListedRank> listed = records.best(shape, ring);
    return listed ? listed->to_string() : "none";
}

// On a 1x2x1 scheme, beside a table with these ranks for that shape.
std::string remark_on(const std::string& scheme, const std::string& ranks) {
    const std::string table = R"({"1x1x2": {"ranks": {)" + ranks + "}}}";
    return verify_text(scheme, "f", {.records = std::make_shared<const Records>(records_of(table))}).remark;
}

} // namespace

BOOST_AUTO_TEST_CASE(the_shipped_tables_have_each_ring) {
    const Records& records = Records::shipped();
    BOOST_CHECK_EQUAL(best_of(records, {3, 2, 2}),
                      "11 in A. Sedoglavic's catalogue of 2026-08-19, which names no ring");
    BOOST_CHECK_EQUAL(best_of(records, {4, 4, 4}, "Q"),
                      "48 in A. Perminov's catalogue of 2026-07-02, over Q");
    BOOST_CHECK_EQUAL(best_of(records, {4, 4, 4}, "ZT"),
                      "49 in A. Perminov's catalogue of 2026-07-02, with the coefficients -1, 0 and 1");
    BOOST_CHECK_EQUAL(best_of(records, {99, 99, 99}), "none");
}

BOOST_AUTO_TEST_CASE(a_table_gives_the_least_rank_in_any_orientation) {
    const Records dated = records_of(R"({"createdAt": "2026-01-02T03:04", "entries": [
        {"format": [2, 3, 4], "rank": 21}, {"format": [4, 2, 3], "rank": 20}, {"format": [3, 4, 2], "rank": 22}]})");
    BOOST_CHECK_EQUAL(best_of(dated, {4, 3, 2}), "20 in t.json of 2026-01-02, which names no ring");
    const Records by_ring = records_of(R"({"2x2x2": {"ranks": {"A": 9, "Q": 7, "Z": 8}}})");
    BOOST_CHECK_EQUAL(best_of(by_ring, {2, 2, 2}), "7 in t.json (undated), over Q");
    BOOST_CHECK_EQUAL(best_of(by_ring, {2, 2, 2}, "Z"), "8 in t.json (undated), over Z");
    BOOST_CHECK_EQUAL(
        best_of(records_of(R"({"createdAt": 1, "entries": [{"format": [1, 1, 1], "rank": 1}]})"), {1, 1, 1}),
        "1 in t.json (undated), which names no ring");
}

BOOST_AUTO_TEST_CASE(a_bad_table_is_refused) {
    for (const char* table :
         {"{}", R"([{"ranks": {}}])", R"({"entries": []} x)", R"({"entries": {}})",
          R"({"entries": [{"rank": 1}]})",
          R"({"entries": [{"format": {"n": 1, "m": 1, "p": 1}, "rank": 1}]})",
          R"({"entries": [{"format": [1, 1, 1, 1], "rank": 1}]})", R"({"entries": [{"format": [1, 1, 1]}]})",
          R"({"entries": [{"format": [1, 0, 1], "rank": 1}]})",
          R"({"entries": [{"format": [1, 1, 1], "rank": 2147483648}]})", R"({"x": {"ranks": {"Q": 1}}})",
          R"({"1x1x1": {}})", R"({"1x1x1": {"ranks": [1]}})"})
        BOOST_CHECK_THROW(records_of(table), InputError);
}

BOOST_AUTO_TEST_CASE(a_remark_names_a_contest_that_the_scheme_is_in) {
    const std::string plain = "a11*b11*c11\na12*b21*c11\n";
    const std::string with_a_two = "a11*(b11 + 2*b21)*c11\n(a12 - 2*a11)*b21*c11\n";
    const std::string halves = "(a11 + a12)*(b11 + b21)*c11/2\n(a11 - a12)*(b11 - b21)*c11/2\n";
    const std::string gaussian = "(a11 + I*a12)*b11*c11\na12*(b21 - I*b11)*c11\n";
    const std::string family = "(a11 + s*t*a12)*b11*c11\na12*(b21 - s*t*b11)*c11\n";
    const std::string modular = "ring GF(2)\n" + plain;
    const char* const over_z = R"("Q": 2, "Z": 3)";
    const char* const ternary = R"("Q": 2, "Z": 2, "ZT": 3)";
    using Row = std::tuple<std::string, const char*, const char*>;
    for (const auto& [scheme, ranks, end] :
         {Row{plain, R"("Q": 2)", ""}, Row{plain, R"("Q": 3)", "later results"},
          Row{halves, R"("Q": 3)", "later results"}, Row{family, R"("Q": 3)", "later results"},
          Row{modular, R"("Q": 3)", "another contest"}, Row{gaussian, R"("Q": 3)", "another contest"},
          Row{with_a_two, over_z, "later results"}, Row{halves, over_z, ""}, Row{modular, over_z, ""},
          Row{family, over_z, ""}, Row{plain, ternary, "later results"}, Row{with_a_two, ternary, ""},
          Row{"a11*b11*c11\n-a12*b21*c11\n", R"("Q": 3)", ""}}) {
        const std::string remark = remark_on(scheme, ranks);
        BOOST_CHECK_MESSAGE(*end == '\0' ? remark.empty() : remark.ends_with(end),
                            scheme + ranks + ": " + remark);
    }
}

BOOST_AUTO_TEST_CASE(only_the_matrix_product_is_set_beside_the_tables_and_only_if_asked) {
    BOOST_CHECK(verify_text(strassen_exp).best_known.has_value());
    BOOST_CHECK(!verify_text(strassen_exp, "f", {.diagnosis = false}).best_known);
    BOOST_CHECK(verify_text("a11*b11*c11").remark.empty()); // no table has its shape
    const std::string wrong = replaced(strassen_exp, "b12-b22", "b12+b22");
    BOOST_CHECK(!verify_text(wrong).diagnosis.hints.empty());
    BOOST_CHECK(verify_text(wrong, "f", {.diagnosis = false}).diagnosis.hints.empty());
}
