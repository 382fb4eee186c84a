#include "verifier/algebra/field.hpp"

#include "verifier/algebra/echelon.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>

namespace verifier {
namespace {

constexpr std::uint64_t steps_for_a_product = 40;

// The sum is not reduced.
void accumulate(Element& sum, const Element& a, const Element& b) {
    if (a.higher.empty() && b.higher.empty()) {
        sum.constant += a.constant * b.constant;
        return;
    }
    Budget::spend(steps_for_a_product * (a.higher.size() + 1) * (b.higher.size() + 1));
    for (std::size_t i = 0; i <= a.higher.size(); ++i)
        for (std::size_t j = 0; j <= b.higher.size(); ++j)
            sum.at_power(i + j) +=
                (i == 0 ? a.constant : a.higher[i - 1]) * (j == 0 ? b.constant : b.higher[j - 1]);
}

std::size_t first_nonzero(const Matrix& matrix, std::size_t row) {
    std::size_t column = 0;
    while (column < matrix.columns && matrix(row, column).is_zero())
        ++column;
    return column;
}

// FLINT works modulo primes, and so escapes the growth of fractions on the way.
Matrix rational_echelon_form(const Matrix& matrix) {
    RationalRows rows(matrix.rows);
    for (std::size_t at = 0; at < matrix.entries.size(); ++at)
        rows[at / matrix.columns].push_back(matrix.entries[at].constant);
    rows = echelon_form(rows);
    Matrix reduced(rows.size(), matrix.columns);
    for (std::size_t at = 0; at < reduced.entries.size(); ++at)
        reduced.entries[at].constant = std::move(rows[at / matrix.columns][at % matrix.columns]);
    return reduced;
}

} // namespace

Rational& Element::at_power(std::size_t power) {
    if (power > higher.size())
        higher.resize(power);
    return power == 0 ? constant : higher[power - 1];
}

Polynomial Element::polynomial() const {
    std::vector<Rational> coefficients{constant};
    coefficients.insert(coefficients.end(), higher.begin(), higher.end());
    return Polynomial(std::move(coefficients));
}

Matrix Matrix::transposed() const {
    Matrix result(columns, rows);
    for (std::size_t i = 0; i < rows; ++i)
        for (std::size_t j = 0; j < columns; ++j)
            result(j, i) = (*this)(i, j);
    return result;
}

std::vector<std::vector<std::string>> Matrix::as_text(const Ring& field) const {
    std::vector<std::vector<std::string>> texts(rows);
    for (std::size_t at = 0; at < entries.size(); ++at)
        texts[at / columns].push_back(entries[at].polynomial().to_string(field.variable()));
    return texts;
}

std::string Matrix::key() const {
    std::string text = std::to_string(columns);
    for (const Element& entry : entries) {
        text += ';';
        entry.constant.numerator().append_to(text);
        if (!entry.constant.is_integer())
            entry.constant.denominator().append_to(text += '/');
        for (const Rational& coefficient : entry.higher)
            text += "," + coefficient.to_string();
    }
    return text;
}

Field::Field(Ring ring) : ring_(std::move(ring)) {
    require(ring_.kind() != Ring::Kind::integers && !ring_.name().starts_with("Z/"),
            "a field is not Z or Z/m");
}

Element Field::reduced(Element element) const {
    if (!ring_.characteristic().is_zero())
        return {element.constant.is_zero() || element.constant.is_one()
                    ? element.constant
                    : Rational(residue(element.constant, ring_.characteristic()))};
    const std::vector<Rational>& f = ring_.minimal_polynomial().coefficients();
    while (!element.higher.empty() &&
           (element.higher.back().is_zero() || element.higher.size() + 1 >= f.size())) {
        const Rational lead = std::move(element.higher.back());
        element.higher.pop_back();
        for (std::size_t k = 0; !lead.is_zero() && k + 1 < f.size(); ++k)
            element.at_power(element.higher.size() + 2 - f.size() + k) -= lead * f[k];
    }
    return element;
}

Element Field::product(const Element& a, const Element& b) const {
    Element result;
    add_product(result, a, b);
    return result;
}

void Field::add_product(Element& sum, const Element& a, const Element& b) const {
    if (a.is_zero() || b.is_zero())
        return;
    accumulate(sum, a, b);
    if (!sum.higher.empty() || !ring_.characteristic().is_zero())
        sum = reduced(std::move(sum));
}

Element Field::inverse(const Element& nonzero) const {
    if (nonzero.higher.empty())
        return reduced({1 / nonzero.constant});
    const Polynomial polynomial = inverse_modulo(nonzero.polynomial(), ring_.minimal_polynomial());
    const std::vector<Rational>& coefficients = polynomial.coefficients();
    return {coefficients[0], {coefficients.begin() + 1, coefficients.end()}};
}

Matrix Field::product(const Matrix& a, const Matrix& b) const {
    require(a.columns == b.rows, "only matrices that fit are multiplied");
    Budget::spend(steps_for_a_product * a.rows * a.columns * b.columns);
    Matrix result(a.rows, b.columns);
    for (std::size_t i = 0; i < a.rows; ++i)
        for (std::size_t k = 0; k < a.columns; ++k)
            for (std::size_t j = 0; !a(i, k).is_zero() && j < b.columns; ++j)
                if (!b(k, j).is_zero())
                    accumulate(result(i, j), a(i, k), b(k, j));
    for (Element& entry : result.entries)
        if (!entry.higher.empty() || !ring_.characteristic().is_zero())
            entry = reduced(std::move(entry));
    return result;
}

Matrix Field::product(const Element& a, Matrix b) const {
    if (a != Element{1})
        for (Element& entry : b.entries)
            if (!entry.is_zero())
                entry = product(a, entry);
    return b;
}

Matrix Field::echelon_form(Matrix matrix) const {
    if (ring_.characteristic().is_zero() && matrix.rows > 32 &&
        std::all_of(matrix.entries.begin(), matrix.entries.end(),
                    [](const Element& x) { return x.higher.empty(); }))
        return rational_echelon_form(matrix);
    std::size_t rank = 0;
    for (std::size_t column = 0; column < matrix.columns && rank < matrix.rows; ++column) {
        std::size_t pivot = rank;
        while (pivot < matrix.rows && matrix(pivot, column).is_zero())
            ++pivot;
        if (pivot == matrix.rows)
            continue;
        Budget::spend(4 * steps_for_a_product * matrix.entries.size());
        const Element scale = inverse(matrix(pivot, column));
        for (std::size_t j = column; j < matrix.columns; ++j)
            matrix(rank, j) = product(scale, std::exchange(matrix(pivot, j), matrix(rank, j)));
        for (std::size_t i = 0; i < matrix.rows; ++i) {
            const Element multiple = i == rank ? Element() : negative(matrix(i, column));
            for (std::size_t j = column; !multiple.is_zero() && j < matrix.columns; ++j)
                add_product(matrix(i, j), multiple, matrix(rank, j));
        }
        ++rank;
    }
    matrix.rows = rank;
    matrix.entries.resize(rank * matrix.columns);
    return matrix;
}

Matrix Field::kernel(const Matrix& matrix) const {
    const Matrix echelon = echelon_form(matrix);
    std::vector<std::size_t> pivots;
    for (std::size_t row = 0; row < echelon.rows; ++row)
        pivots.push_back(first_nonzero(echelon, row));
    Matrix basis(matrix.columns - echelon.rows, matrix.columns);
    for (std::size_t free = 0, vector = 0; free < matrix.columns; ++free) {
        if (std::binary_search(pivots.begin(), pivots.end(), free))
            continue;
        for (std::size_t row = 0; row < echelon.rows; ++row)
            basis(vector, pivots[row]) = negative(echelon(row, free));
        basis(vector++, free) = {1};
    }
    return basis;
}

std::optional<Matrix> Field::inverse(const Matrix& square) const {
    const std::size_t size = square.rows;
    Matrix both(size, 2 * size);
    for (std::size_t i = 0; i < size; ++i) {
        std::copy_n(&square(i, 0), size, &both(i, 0));
        both(i, size + i) = {1};
    }
    both = echelon_form(std::move(both));
    if (first_nonzero(both, size - 1) != size - 1)
        return std::nullopt;
    Matrix result(size, size);
    for (std::size_t i = 0; i < size; ++i)
        std::copy_n(&both(i, size), size, &result(i, 0));
    return result;
}

Element Field::normalise(Matrix& matrix) const {
    const auto first = std::find_if(matrix.entries.begin(), matrix.entries.end(),
                                    [](const Element& entry) { return !entry.is_zero(); });
    require(first != matrix.entries.end(), "a matrix that is normalised is not zero");
    // A first entry that is rational need only be made positive.
    Element scale =
        ring_.characteristic().is_zero() && first->higher.empty() ? Element{first->constant.sign()} : *first;
    matrix = product(inverse(scale), std::move(matrix));
    if (!ring_.characteristic().is_zero())
        return scale;
    Rational content;
    for (const Element& entry : matrix.entries) {
        if (!entry.constant.is_zero() && !(content.is_one() && entry.constant.is_integer()))
            content = gcd(content, entry.constant);
        for (const Rational& coefficient : entry.higher)
            content = gcd(content, coefficient);
    }
    matrix = product({1 / content}, std::move(matrix));
    return product(scale, {content});
}

} // namespace verifier
