// Functions that multiply matrices by applying a scheme to their blocks, in Python and in C++.
#include "verifier/formats/writers/steps.hpp"
#include "verifier/formats/writers/writers.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

constexpr const char* python_text = R"({comments}import numpy as np


def multiply(A, B, cutoff=64):
    """Return A @ B{modulo_words}, by {rank} products of blocks in place of {volume}.

    Blocks are multiplied in the same way until a side is at most `cutoff`.
    Matrices of any size are padded with zeros.
    """
    A, B = np.asarray(A), np.asarray(B)
    if A.ndim != 2 or B.ndim != 2 or A.shape[1] != B.shape[0]:
        raise ValueError("A must have as many columns as B has rows")
    rows, inner, columns = *A.shape, B.shape[1]
    if min(rows, inner, columns) <= max(cutoff, 1):
        return (A @ B){modulo}
    a, b = _blocks(A, {n}, {m}), _blocks(B, {m}, {p})
    c = [[None] * {p} for _ in range({n})]
{steps}    return np.block(c)[:rows, :columns]{modulo}


def _blocks(X, rows, columns):
    padded = np.zeros((len(X) + -len(X) % rows, len(X.T) + -len(X.T) % columns), X.dtype)
    padded[:len(X), :len(X.T)] = X
    return [np.hsplit(band, columns) for band in np.vsplit(padded, rows)]
)";

constexpr const char* cpp_text = R"({comments}#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <vector>

namespace fmm_{n}x{m}x{p}_{rank} {{

// T is {ring}.
template <class T>
struct Matrix {{
    std::size_t rows;
    std::size_t columns;
    std::vector<T> entries; // by rows

    Matrix(std::size_t height = 0, std::size_t width = 0) : rows(height), columns(width), entries(height * width, T(0)) {{}}

    T& operator()(std::size_t i, std::size_t j) {{ return entries[i * columns + j]; }}
    const T& operator()(std::size_t i, std::size_t j) const {{ return entries[i * columns + j]; }}

    template <class Function>
    Matrix map(Function function) const {{
        Matrix result(rows, columns);
        for (std::size_t k = 0; k < entries.size(); ++k)
            result.entries[k] = function(k);
        return result;
    }}
    Matrix operator+(const Matrix& x) const {{ return map([&](std::size_t k) -> T {{ return entries[k] + x.entries[k]; }}); }}
    Matrix operator-(const Matrix& x) const {{ return map([&](std::size_t k) -> T {{ return entries[k] - x.entries[k]; }}); }}
    Matrix operator-() const {{ return map([&](std::size_t k) -> T {{ return -entries[k]; }}); }}
    Matrix operator*(const T& x) const {{ return map([&](std::size_t k) -> T {{ return entries[k] * x; }}); }}
    Matrix operator/(const T& x) const {{ return map([&](std::size_t k) -> T {{ return entries[k] / x; }}); }}

    // All of one size, and padded with zeros.
    std::vector<std::vector<Matrix>> blocks(std::size_t down, std::size_t across) const {{
        const std::size_t height = (rows + down - 1) / down;
        const std::size_t width = (columns + across - 1) / across;
        std::vector<std::vector<Matrix>> result(down, std::vector<Matrix>(across, Matrix(height, width)));
        for (std::size_t i = 0; i < rows; ++i)
            for (std::size_t j = 0; j < columns; ++j)
                result[i / height][j / width](i % height, j % width) = (*this)(i, j);
        return result;
    }}
}};

// A times B, by {rank} products of blocks in place of {volume}. Blocks are multiplied in the same way until a side
// is at most `cutoff`.
template <class T>
Matrix<T> multiply(const Matrix<T>& A, const Matrix<T>& B, std::size_t cutoff = 64) {{
    if (A.columns != B.rows)
        throw std::invalid_argument("A must have as many columns as B has rows");
    Matrix<T> C(A.rows, B.columns);
    if (std::min({{A.rows, A.columns, B.columns}}) <= std::max<std::size_t>(cutoff, 1)) {{
        for (std::size_t i = 0; i < A.rows; ++i)
            for (std::size_t j = 0; j < A.columns; ++j)
                for (std::size_t k = 0; k < B.columns; ++k)
                    C(i, k) = C(i, k) + A(i, j) * B(j, k);
        return C;
    }}
    const auto a = A.blocks({n}, {m});
    const auto b = B.blocks({m}, {p});
    auto c = C.blocks({n}, {p});
{steps}    const std::size_t height = c[0][0].rows;
    const std::size_t width = c[0][0].columns;
    for (std::size_t i = 0; i < C.rows; ++i)
        for (std::size_t k = 0; k < C.columns; ++k)
            C(i, k) = c[i / height][k / width](i % height, k % width);
    return C;
}}

}} // namespace fmm_{n}x{m}x{p}_{rank}
)";

struct Dialect {
    const char* number;    // a format, of the digits
    const char* gaussian;  // of the real and the imaginary part
    const char* statement; // of the name and the formula
    const char* declaration;
};

// The steps, with each weight as a whole factor and a divisor, so that exact types stay exact.
std::string steps_of(Writing& out, const Program& program, const Dialect& dialect) {
    if (out.scheme.has_symbol() && !out.is_gaussian())
        out.refuse("code is written only for rational and Gaussian coefficients");
    const auto digits = [&](const Rational& whole) {
        if (!whole.is_small())
            out.refuse("a coefficient is too long for a literal");
        return whole.to_string();
    };
    const auto term = [&](const Scalar& weight, const std::string& name) {
        const Rational divisor = weight.content().denominator();
        if (!divisor.is_one() && !out.ring.characteristic().is_zero())
            out.refuse("code that works modulo a number cannot have fractions");
        std::array<Rational, 2> parts;
        for (const Term& part : reduced(divisor * weight, out.is_gaussian() ? out.ring : Ring::rationals()))
            parts.at(part.power) = part.coefficient;
        const std::string factor =
            !parts[1].is_zero()
                ? " * " + fmt::format(fmt::runtime(dialect.gaussian), digits(parts[0]), digits(parts[1]))
            : abs(parts[0]).is_one()
                ? ""
                : " * " + fmt::format(fmt::runtime(dialect.number), digits(abs(parts[0])));
        return (parts[1].is_zero() && parts[0].sign() < 0 ? "-" : "") + name + factor +
               (divisor.is_one() ? "" : " / " + fmt::format(fmt::runtime(dialect.number), digits(divisor)));
    };
    const Shape& shape = out.scheme.shape;
    const Spelling spelling{[&](std::size_t factor, std::uint32_t entry) {
                                return fmt::format("{}[{}][{}]", "abc"[factor], entry / shape.columns(factor),
                                                   entry % shape.columns(factor));
                            },
                            [](char letter, std::size_t number) { return letter + std::to_string(number); },
                            term,
                            [](const std::string& left, const std::string& right) {
                                return fmt::format("multiply({}, {}, cutoff)", left, right);
                            }};
    std::string text;
    for (const Assignment& line : assignments_of(program, spelling))
        text += fmt::format(fmt::runtime(dialect.statement),
                            (line.name[0] == 'c' ? "" : dialect.declaration) + line.name, line.formula);
    return text;
}

// From fmt 11 on, a named argument is known as one only if it is a temporary.
template <class... More>
void add_code(Writing& out, const char* text, const char* comment_mark, const std::string& steps,
              More&&... more) {
    const Shape& shape = out.scheme.shape;
    out.output.is_code = true;
    out.add(fmt::format(fmt::runtime(text), fmt::arg("comments", out.comment_lines(comment_mark)),
                        fmt::arg("steps", steps), fmt::arg("n", shape.n), fmt::arg("m", shape.m),
                        fmt::arg("p", shape.p), fmt::arg("rank", out.scheme.rank()),
                        fmt::arg("volume", shape.volume()), std::forward<More>(more)...));
}

Program program_for_code(const Writing& out) {
    if (out.scheme.shape.volume() == 1)
        out.refuse("a 1x1x1 scheme does not make its blocks smaller");
    Program program = out.program();
    for (const Scalar& weight : program.weights)
        if (weight.has_symbol() && !out.is_gaussian())
            return naive_program(out.scheme);
    return program;
}

} // namespace

void write_python(Writing& out) {
    const std::string modulus =
        out.ring.characteristic().is_zero() ? "" : out.ring.characteristic().to_string();
    add_code(out, python_text, "#",
             steps_of(out, program_for_code(out), {"{}", "complex({}, {})", "    {} = {}\n", ""}),
             fmt::arg("modulo", modulus.empty() ? "" : " % " + modulus),
             fmt::arg("modulo_words", modulus.empty() ? "" : " modulo " + modulus));
}

void write_cpp(Writing& out) {
    const Program program = program_for_code(out);
    Integer divisors = 1;
    for (const Scalar& weight : program.weights)
        divisors = lcm(divisors, weight.content().denominator());
    const std::string ring = !out.ring.characteristic().is_zero()
                                 ? "a ring in which " + out.ring.characteristic().to_string() + " = 0"
                             : out.scheme.has_symbol() ? "a type of complex numbers"
                             : divisors.is_one()       ? "any ring"
                                                       : "a ring that can divide by " + divisors.to_string() +
                                                       ", so not a type of integers";
    add_code(out, cpp_text, "//",
             steps_of(out, program, {"T({})", "T({}, {})", "    {} = {};\n", "const Matrix<T> "}),
             fmt::arg("ring", ring));
}

} // namespace verifier
