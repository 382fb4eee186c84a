#include "tests/check/naive.hpp"

#include "verifier/check/brent/cells.hpp"

using namespace verifier;
using namespace verifier::testing;

BOOST_AUTO_TEST_CASE(a_cell_holds_exactly_its_signed_range) {
    const auto holds_below = []<class Cell>(Cell /*type*/, std::uint64_t bits) {
        const Integer limit = power(2, bits - 1);
        BOOST_CHECK(holds_every_integer_up_to<Cell>(limit - 1) && !holds_every_integer_up_to<Cell>(limit));
        for (const Integer& value : {limit - 1, 1 - limit, Integer(-1), Integer(0)})
            BOOST_CHECK(to_integer(to_cell<Cell>(value)) == value);
    };
    holds_below(std::uint16_t{}, 16);
    holds_below(std::uint32_t{}, 32);
    holds_below(std::uint64_t{}, 64);
    holds_below(Unsigned128{}, 128);
}

// The error is made in each way that the bound has to count: one scale, one coefficient, or many products.
BOOST_AUTO_TEST_CASE(errors_on_each_side_of_each_width_are_seen_exactly) {
    for (const std::uint64_t bits : {7, 8, 15, 16, 31, 32, 61, 62, 63, 64, 127, 128, 256})
        for (const int offset : {-3, -2, -1, 0, 1})
            for (const int sign : {1, -1})
                for (std::size_t way = 0; way < 5; ++way) {
                    const Integer error = sign * (power(2, bits) + offset);
                    Scheme scheme = plain_scheme({2, 2, 2});
                    const Product unit{LinearForm::entry(0), LinearForm::entry(2), LinearForm::entry(3)};
                    const auto add = [&](std::size_t factor, const LinearForm& form) {
                        scheme.products.push_back(unit);
                        scheme.products.back()[factor] = form;
                    };
                    if (way < 3) {
                        const LinearForm other = LinearForm::entry(1);
                        add(way, Rational(error) * unit[way] + other);
                        add(way, Rational(-1) * other);
                    } else {
                        const std::int64_t pieces = way == 3 ? 1 : 16;
                        const Integer piece = floor_quotient(error, pieces);
                        for (std::int64_t i = 0; i < pieces; ++i)
                            add(0, Rational(i == 0 ? error - (pieces - 1) * piece : piece) * unit[0]);
                    }
                    BOOST_REQUIRE_EQUAL(require_all_agree(scheme, Ring::rationals()).failing, 1);
                    BOOST_REQUIRE(check(scheme, Ring::rationals()).residual.content == abs(error));
                    BOOST_REQUIRE(check(scheme, Ring::residues(abs(error))).verdict == Verdict::valid);
                    BOOST_REQUIRE(check(scheme, Ring::residues(abs(error) + 1)).verdict == Verdict::invalid);
                }
}

// With no product on it, a term of the trace is -D, and D alone must then fit the cell.
BOOST_AUTO_TEST_CASE(a_denominator_that_wraps_does_not_hide_a_missing_term) {
    for (const std::uint64_t bits : {16, 32, 64, 128}) {
        Scheme scheme{{1, 1, 1}};
        for (const int sign : {1, -1})
            scheme.products.push_back({LinearForm::entry(0, Rational(sign, power(2, bits))),
                                       LinearForm::entry(0), LinearForm::entry(0)});
        BOOST_CHECK_EQUAL(require_all_agree(scheme, Ring::rationals()).failing, 1);
    }
}
