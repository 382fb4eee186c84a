// Exact linear algebra over Q, GF(p) or a number field.
#pragma once

#include "verifier/algebra/ring.hpp"

#include <optional>

namespace verifier {

// A polynomial in the field's generator. Outside a number field it is just its constant.
struct Element {
    Rational constant;
    std::vector<Rational> higher; // the last is not zero, once it is reduced

    [[nodiscard]] bool is_zero() const { return constant.is_zero() && higher.empty(); }
    [[nodiscard]] Rational& at_power(std::size_t power);
    [[nodiscard]] Polynomial polynomial() const;
    friend bool operator==(const Element&, const Element&) = default;
};

class Matrix {
public:
    Matrix() = default;
    Matrix(std::size_t height, std::size_t width) : rows(height), columns(width), entries(height * width) {}

    [[nodiscard]] Element& operator()(std::size_t i, std::size_t j) { return entries[i * columns + j]; }
    [[nodiscard]] const Element& operator()(std::size_t i, std::size_t j) const {
        return entries[i * columns + j];
    }
    [[nodiscard]] Matrix transposed() const;
    [[nodiscard]] std::vector<std::vector<std::string>> as_text(const Ring& field) const; // by rows
    [[nodiscard]] std::string key() const; // the same for two matrices exactly when they are equal
    friend bool operator==(const Matrix&, const Matrix&) = default;

    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<Element> entries; // by rows
};

// Each function takes and gives reduced elements, so that equal values are equal as objects.
class Field {
public:
    explicit Field(Ring ring); // not Z, nor Z/m with a composite m

    [[nodiscard]] const Ring& ring() const { return ring_; }
    [[nodiscard]] Element reduced(Element element) const; // of any polynomial whose denominators are units
    [[nodiscard]] Element product(const Element& a, const Element& b) const;
    [[nodiscard]] Element negative(const Element& a) const { return product(a, {-1}); }
    [[nodiscard]] Element inverse(const Element& nonzero) const;
    void add_product(Element& sum, const Element& a, const Element& b) const;

    [[nodiscard]] Matrix product(const Matrix& a, const Matrix& b) const;
    [[nodiscard]] Matrix product(const Element& a, Matrix b) const;
    [[nodiscard]] Matrix echelon_form(Matrix matrix) const; // reduced, and without its zero rows
    [[nodiscard]] Matrix
    kernel(const Matrix& matrix) const; // its rows are a basis of the x with matrix·x = 0
    [[nodiscard]] std::optional<Matrix> inverse(const Matrix& square) const;

    // Divides a nonzero matrix by a scalar, which it returns, so that all its multiples give the same. In
    // characteristic 0 that leaves it with no denominator.
    Element normalise(Matrix& matrix) const;

private:
    Ring ring_;
};

} // namespace verifier
