// The three matrices of each product, as lists of rows in brackets: Mathematica's and Maple's layout.
#pragma once

#include "verifier/formats/syntax/dense.hpp"

namespace verifier {

class MatrixTriples {
public:
    MatrixTriples(Scanner& scanner, Context& context, char open, char close)
        : parser_(scanner, context, ExpressionParser::Spacing::free), open_(open), close_(close) {}

    // Reads the next matrix as a list of rows, and returns its numbers of rows and columns.
    std::array<std::uint64_t, 2> read_rows(std::size_t factor);
    // Reads it as any literal: slower, for a matrix with options or a sparse one.
    void read_literal(std::size_t factor);
    void take_back(std::size_t factor) { body_.factors[factor].pop_back(); }

    // Reads a list of three, with read_one(factor) for each.
    template <class ReadOne>
    void read_product(ReadOne read_one) {
        Scanner& scanner = parser_.scanner;
        scanner.skip_space();
        body_.lines.push_back(scanner.line());
        std::size_t factor = 0;
        scanner.list(open_, close_, [&] {
            if (factor == 3)
                scanner.fail("a product has more than three matrices");
            first_ = first_ == nullptr ? scanner.at : first_;
            read_one(factor++);
        });
        if (factor != 3)
            scanner.fail_at(scanner.at - 1, "a product has fewer than three matrices");
    }

    [[nodiscard]] Stated finish(); // with W as p×n

private:
    ExpressionParser parser_;
    char open_;
    char close_;
    std::array<DenseArrays, 3> arrays_;
    std::array<std::array<std::uint64_t, 2>, 3> sizes_{};
    Body body_;
    const char* first_ = nullptr;
};

} // namespace verifier
