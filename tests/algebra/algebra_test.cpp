#include "tests/common/fractions.hpp"
#include "tests/common/schemes.hpp"
#include "verifier/algebra/matrix_rank.hpp"
#include "verifier/algebra/words.hpp"
#include "verifier/formats/syntax/ring_names.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;

BOOST_AUTO_TEST_CASE(fractions_and_contents_agree_with_boosts) {
    using namespace testing;
    Random random(11);
    const auto draw = [&] {
        const auto whole = [&] {
            return power(2, std::array{0, 0, 2, 31, 61, 62, 63, 90}[random.below(8)]) + random.between(0, 3);
        };
        return Rational(whole() * random.between(-2, 2),
                        random.below(2) == 0 ? 1 : whole() * (random.below(2) == 0 ? 1 : -1));
    };
    for (int round = 0; round < rounds(3000); ++round) {
        const Rational a = draw();
        const Rational b = draw();
        const Fraction x = fraction(a);
        const Fraction y = fraction(b);
        BOOST_REQUIRE_EQUAL((a + b).to_string(), Fraction(x + y).str());
        BOOST_REQUIRE_EQUAL((a - b).to_string(), Fraction(x - y).str());
        BOOST_REQUIRE_EQUAL((a * b).to_string(), Fraction(x * y).str());
        BOOST_REQUIRE(b.is_zero() || (a / b).to_string() == Fraction(x / y).str());
        BOOST_REQUIRE_EQUAL(a < b, x < y);
        const LinearForm form({{0, 0, random.below(2) == 0 ? a : -1}, {1, 0, b}, {2, 0, draw()}});
        Whole above = 0;
        Whole below = 1;
        for (const Term& term : form) {
            above = gcd(above, Whole(numerator(fraction(term.coefficient))));
            below = lcm(below, Whole(denominator(fraction(term.coefficient))));
        }
        BOOST_REQUIRE_EQUAL(form.content().to_string(), Fraction(abs(above), below).str());
        for (const Term& term : form)
            BOOST_REQUIRE_EQUAL(divided_by_content(term.coefficient, form.content()).to_string(),
                                Fraction(fraction(term.coefficient) * below / abs(above)).str());
    }
}

BOOST_AUTO_TEST_CASE(inline_arithmetic_agrees_with_128_bits_around_the_edge_of_a_word) {
    std::vector<std::int64_t> values{INT64_MIN, INT64_MAX};
    for (const int bits : {0, 31, 32, 61, 62})
        for (const int offset : {-1, 0, 1})
            for (const int sign : {1, -1})
                values.push_back(sign * ((std::int64_t{1} << bits) + offset));
    for (const std::int64_t a : values)
        for (const std::int64_t b : values) {
            BOOST_REQUIRE(Integer(a) + b == Integer::from_128(Signed128{a} + b));
            BOOST_REQUIRE(Integer(a) - b == Integer::from_128(Signed128{a} - b));
            BOOST_REQUIRE(Integer(a) * b == Integer::from_128(Signed128{a} * b));
            BOOST_REQUIRE((Integer(a) * b).modulo_2_to_128() == static_cast<Unsigned128>(Signed128{a} * b));
            BOOST_REQUIRE(gcd(Integer(a), Integer(b)) * lcm(a, b) == abs(Integer(a) * b));
            BOOST_REQUIRE(b == 0 || floor_quotient(Integer(a) * b, b) == a);
            BOOST_REQUIRE(abs(Integer(a)) < power(2, Integer(a).bits()) &&
                          (a == 0 || abs(Integer(a)) >= power(2, Integer(a).bits() - 1)));
            BOOST_REQUIRE_EQUAL(Integer(a) < b, a < b);
            BOOST_REQUIRE_EQUAL(Integer(a).to_string(), std::to_string(a));
        }
}

BOOST_AUTO_TEST_CASE(there_are_25_primes_below_100) {
    int primes = 0;
    for (int number = -9; number < 100; ++number)
        primes += Integer(number).is_prime() ? 1 : 0;
    BOOST_CHECK_EQUAL(primes, 25);
}

BOOST_AUTO_TEST_CASE(fractions_are_kept_in_lowest_terms) {
    BOOST_CHECK_EQUAL(Rational(6, -4).to_string(), "-3/2");
    BOOST_CHECK_EQUAL(Rational(1, -4).to_string(), "-1/4");
    BOOST_CHECK_EQUAL((Rational(1, 6) + Rational(5, 6)).to_string(), "1");
    BOOST_CHECK_EQUAL(gcd(Rational(4, 3), Rational(-6, 5)).to_string(), "2/15");
    BOOST_CHECK(residue(Rational(-1, 2), 7) == 3);
    BOOST_CHECK_THROW(Rational(1, 0), InternalError);
}

BOOST_AUTO_TEST_CASE(letters_do_not_commute) {
    const WordPolynomial a(1, {{{1}, 0, 1}});
    const WordPolynomial b(1, {{{2}, 0, 1}});
    BOOST_CHECK_EQUAL((a * b - b * a).size(), 2);
    BOOST_CHECK_EQUAL(((a + b) * (a - b)).size(), 4);
    BOOST_CHECK_EQUAL(((a * b) * a - a * (b * a)).size(), 0);
}

BOOST_AUTO_TEST_CASE(rings_are_read_by_name) {
    using Row = std::pair<const char*, const char*>;
    for (const auto& [written, name] : {Row{"q", "Q"},
                                        {"F2", "GF(2)"},
                                        {"Z/2Z", "GF(2)"},
                                        {"Z/4", "Z/4"},
                                        {"gf(7)", "GF(7)"},
                                        {"Q[i]", "Q(i)"},
                                        {"Q[t]/(2*t^2 - 6)", "Q[t]/(t^2-3)"}}) {
        BOOST_CHECK_EQUAL(parse_ring(written).name(), name);
        BOOST_CHECK(parse_ring(name) == parse_ring(written));
    }
    for (const char* bad : {"", "GF(4)", "Z/1", "Z/0", "R", "Q[X]/(X^2-4)", "Q[X]/(X)", "Q[X]/(0)",
                            "Q[X]/(Y^2+1)", "Q[X]/(X^2+1) Z"})
        BOOST_CHECK_THROW(static_cast<void>(parse_ring(bad)), InputError);
    BOOST_CHECK(ring_in_file_name("a/444-47-mod2.exp") && ring_in_file_name("x_Z2.json") &&
                ring_in_file_name("f2"));
    BOOST_CHECK(!ring_in_file_name("mod2/a.exp") && !ring_in_file_name("k0f2a.exp") &&
                !ring_in_file_name("a-mod23"));
}

BOOST_AUTO_TEST_CASE(a_rank_depends_on_the_characteristic_and_the_symbol) {
    const std::vector<MatrixEntry> hadamard{{0, 0, 0, 1}, {0, 5, 0, 1}, {7, 0, 0, 1}, {7, 5, 0, -1}};
    BOOST_CHECK_EQUAL(matrix_rank(hadamard, 0), 2);
    BOOST_CHECK_EQUAL(matrix_rank(hadamard, 2), 1);
    BOOST_CHECK_EQUAL(matrix_rank({{0, 0, -1, 1}, {0, 1, 0, 1}, {1, 0, 0, 1}, {1, 1, 1, 1}}, 0), 1);
    BOOST_CHECK_EQUAL(matrix_rank({{0, 0, 0, 1}, {0, 1, 0, 1}, {1, 0, 0, 1}, {1, 1, 1, 1}}, 0), 2);
}
