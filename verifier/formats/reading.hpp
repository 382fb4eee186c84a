// What goes into reading a file, and what comes out once it is interpreted.
#pragma once

#include "verifier/scheme/claims.hpp"
#include "verifier/scheme/notation.hpp"
#include "verifier/scheme/program.hpp"

#include <functional>
#include <map>
#include <optional>

namespace verifier {

// Gives a file's bytes or throws InputError. Some formats keep one scheme in several files.
using Loader = std::function<std::string(const std::string& path)>;

using ParameterValues = std::map<std::string, Rational>;

struct ReadOptions {
    std::string format;       // empty: detect it from the content
    bool transpose_c = false; // read the third factor the other way round from the format's convention
    std::optional<Ring> ring; // the user's choice, which may name the symbol
    std::optional<Target> target;
    bool takes_any_sizes = false; // entries that fit no shape are then those of the zero tensor
    ParameterValues values;       // these names are read as numbers
};

// The one symbol that coefficients may hold.
struct Symbol {
    std::string name;          // empty if there is none; for a family, all its parameters
    std::optional<Ring> field; // the field that it generates, unless it is a free parameter
};

// A part of a file that has no bearing on the scheme.
struct Unread {
    std::string what;
    Place place;
    bool is_routine = false; // such as an import, which could claim nothing
};

// An operator or a call in a function that was traced, with the sums of the program that it made.
struct SourceSite {
    std::uint32_t line = 0;
    std::vector<Program::Value> sums;
};

struct Reading {
    std::string name; // within a file of many schemes
    std::string format;
    Scheme scheme;
    std::shared_ptr<const Program> program; // if the file has one; it flattens to the scheme
    std::vector<Claim> claims;              // of the rings that it declares, the verdict is over the first
    Notation notation; // its third_transposed is the convention that the file was read with
    bool convention_was_open = false;
    std::string convention; // in words
    Symbol symbol;
    std::vector<std::uint32_t> lines; // each product's, where products have lines
    std::vector<SourceSite> sites;
    Place not_bilinear;             // the first product that is not U(N)·V(M), if any
    std::vector<std::string> notes; // what a user should know about how it was read
    std::vector<Unread> unread;
    std::optional<InputError> error; // it is unreadable; only `name` is then set

    // That of a product, from 0; or 0 if products have none.
    [[nodiscard]] std::size_t line_of(std::size_t product) const {
        return lines.empty() ? 0 : lines[product];
    }
    // "product 3 (line 12)"
    [[nodiscard]] std::string describe_product(std::size_t product) const {
        return "product " + std::to_string(product + 1) +
               (line_of(product) == 0 ? "" : " (line " + std::to_string(line_of(product)) + ")");
    }
};

} // namespace verifier
