// A is p×2 and B is 2×n. Extend A to n rows a_i, of which any p in cyclic succession are a basis over Z, and
// let y_ij = a_i·b_j. Column j of the result follows from p successive y_ij. The diagonal costs 2 products
// for each y_ii, and then a pair y_ij, y_ji costs 3. docs/constructions.md gives the formulas.
#include "verifier/construct/hopcroft_kerr.hpp"

#include "verifier/support/error.hpp"
#include "verifier/transform/operations.hpp"

#include <map>
#include <numeric>

namespace verifier {
namespace {

// A sum of products, as a form in their numbers.
using Value = LinearForm;

// Euclid's algorithm on an n×p rectangle, with an identity matrix in each square that it cuts off.
std::vector<LinearForm> extended_rows(std::uint32_t p, std::uint32_t n) {
    std::vector<LinearForm> rows(n);
    for (std::uint32_t top = 0, left = 0; top < n && left < p;) {
        const std::uint32_t side = std::min(n - top, p - left);
        for (std::uint32_t i = 0; i < side; ++i)
            rows[top + i] = rows[top + i] + LinearForm::entry(left + i);
        (n - top >= p - left ? top : left) += side;
    }
    return rows;
}

// A combination a of rows of A and b of columns of B, whose dot product has been computed in one of three
// ways. With s and t the two points other than its colour, in cyclic order, a·b = backward - forward.
struct Node {
    LinearForm a;
    LinearForm b;
    std::uint32_t colour = 0;
    Value forward;  // L(a,s)·R(b,t)
    Value backward; // L(a,t)·R(b,s)
};

class HopcroftKerr {
public:
    HopcroftKerr(std::uint32_t p, std::uint32_t n, std::uint32_t turn)
        : p_(p), n_(n), band_((p - 1) / 2), rows_(extended_rows(p, n)), scheme_{{p, 2, n}}, y_(n),
          columns_(n) {
        std::rotate(rows_.begin(), rows_.begin() + turn, rows_.end());
        // For even p each column needs one entry more than the band has, at the distance p/2. Steps of that
        // length make cycles, and an odd cycle leaves its first index without a partner.
        const std::uint32_t cycles = std::gcd(n, p / 2);
        const std::uint32_t length = n / cycles;
        const std::uint32_t unmatched = p % 2 == 0 && length % 2 == 1 ? cycles : 0;
        compute_diagonal(colours(unmatched));
        for (std::uint32_t distance = 1; distance <= band_; ++distance)
            for (std::uint32_t i = 0; i < n; ++i)
                compute_pair(i, (i + distance) % n);
        for (std::uint32_t first = 0; p % 2 == 0 && first < cycles; ++first)
            for (std::uint32_t step = length % 2; step < length; step += 2)
                compute_pair((first + step * (p / 2)) % n, (first + (step + 1) * (p / 2)) % n);
        for (std::uint32_t j = unmatched; j < n; ++j)
            solve_column(j);
        for (std::uint32_t u = 0; u + 1 < unmatched; u += 2)
            complete_two_columns(u, u + 1);
        if (unmatched % 2 == 1)
            complete_column(unmatched - 1);
    }

    Scheme take() && {
        std::vector<std::vector<Term>> weights(scheme_.rank());
        for (std::uint32_t j = 0; j < n_; ++j)
            for (std::uint32_t i = 0; i < p_; ++i)
                for (const Term& term : columns_[j][i])
                    weights[term.index].push_back({i * n_ + j, 0, term.coefficient});
        for (std::size_t t = 0; t < scheme_.rank(); ++t)
            scheme_.products[t][factor_w] = LinearForm(std::move(weights[t]));
        return std::move(scheme_);
    }

private:
    // Neighbours differ, and complete_two_columns() finds the colours that it needs.
    [[nodiscard]] std::vector<std::uint32_t> colours(std::uint32_t unmatched) const {
        constexpr std::uint32_t none = 3;
        std::vector<std::uint32_t> colour(n_, none);
        for (std::uint32_t u = 0; u + 1 < unmatched; u += 2) {
            colour[u] = 0;
            colour[u + 1] = 1;
            colour[u + n_ - band_] = colour[u + 1 + band_] = 2;
        }
        for (std::uint32_t i = 0; i < n_; ++i)
            for (std::uint32_t c = 0; colour[i] == none; ++c)
                if (c != colour[(i + 1) % n_] && c != colour[(i + n_ - 1) % n_])
                    colour[i] = c;
        return colour;
    }

    // The three points are (1,0), (0,1) and (-1,-1): they add up to zero, and any two are a basis over Z.
    static LinearForm at_point(std::uint32_t point, const LinearForm& x, const LinearForm& y) {
        return point % 3 == 0 ? x : point % 3 == 1 ? y : LinearForm() - x - y;
    }
    static LinearForm left(const LinearForm& a, std::uint32_t point) {
        return at_point(point, a.renamed([](std::uint32_t i) { return 2 * i; }),
                        a.renamed([](std::uint32_t i) { return 2 * i + 1; }));
    }
    [[nodiscard]] LinearForm right(const LinearForm& b, std::uint32_t point) const {
        return at_point(point, b.renamed([&](std::uint32_t j) { return n_ + j; }), LinearForm() - b);
    }

    Value multiply(LinearForm u, LinearForm v) {
        scheme_.products.push_back({std::move(u), std::move(v), {}});
        return Value::entry(static_cast<std::uint32_t>(scheme_.rank() - 1));
    }

    Node node(const LinearForm& a, const LinearForm& b, std::uint32_t colour) {
        return {a, b, colour % 3, multiply(left(a, colour + 1), right(b, colour + 2)),
                multiply(left(a, colour + 2), right(b, colour + 1))};
    }

    struct Crossing {
        Value xy; // x.a · y.b
        Value yx;
        Node both; // x + y, of the third colour
    };

    // Three products, for two nodes of different colours.
    Crossing cross(const Node& x, const Node& y) {
        require(x.colour != y.colour, "crossed nodes differ in colour");
        if (y.colour != (x.colour + 1) % 3) {
            Crossing other = cross(y, x);
            std::swap(other.xy, other.yx);
            return other;
        }
        const Value mixed =
            multiply(left(x.a, y.colour) - left(y.a, x.colour), right(x.b, y.colour) - right(y.b, x.colour));
        const Node both = node(x.a + y.a, x.b + y.b, x.colour + 2);
        return {Value() - (mixed + both.forward + x.backward + y.backward),
                mixed + both.backward + x.forward + y.forward, both};
    }

    Value& y(std::uint32_t i, std::uint32_t j) { return y_[j][i]; }

    void compute_diagonal(const std::vector<std::uint32_t>& colour) {
        for (std::uint32_t i = 0; i < n_; ++i) {
            diagonal_.push_back(node(rows_[i], LinearForm::entry(i), colour[i]));
            y(i, i) = diagonal_[i].backward - diagonal_[i].forward;
        }
    }

    // j is after i, and the pairs between them are known.
    void compute_pair(std::uint32_t i, std::uint32_t j) {
        if (diagonal_[i].colour != diagonal_[j].colour) {
            const Crossing crossing = cross(diagonal_[i], diagonal_[j]);
            y(i, j) = crossing.xy;
            y(j, i) = crossing.yx;
            sums_[{i, j}] = crossing.both;
            return;
        }
        // The sum of i and its neighbour has another colour, and stands in for i.
        const std::uint32_t k = (i + 1) % n_;
        const Crossing crossing = cross(sums_.at({i, k}), diagonal_[j]);
        y(i, j) = crossing.xy - y(k, j);
        y(j, i) = crossing.yx - y(j, k);
    }

    // a · b_j, for a column that is solved.
    [[nodiscard]] Value times_column(const LinearForm& a, std::uint32_t j) const {
        Value value;
        for (const Term& term : a)
            value = value + term.coefficient * columns_[j][term.index];
        return value;
    }

    // Neighbours u and v lack y_lu and y_kv. Crossing k + u with v + l gives both, as k and l are solved.
    void complete_two_columns(std::uint32_t u, std::uint32_t v) {
        const std::uint32_t k = u + n_ - band_;
        const std::uint32_t l = v + band_;
        const Node& before = sums_.at({k, u});
        const Node& after = sums_.at({v, l});
        const Crossing crossing = cross(before, after);
        y(k, v) = crossing.xy - y(u, v) - times_column(before.a, l);
        y(l, u) = crossing.yx - y(v, u) - times_column(after.a, k);
        solve_column(u);
        solve_column(v);
    }

    void complete_column(std::uint32_t j) {
        const std::uint32_t i = (j + p_ / 2) % n_;
        const Node entry = node(rows_[i], LinearForm::entry(j), 2);
        y(i, j) = entry.backward - entry.forward;
        solve_column(j);
    }

    // Gauss-Jordan elimination on the column's p known entries.
    void solve_column(std::uint32_t j) {
        std::vector<std::pair<LinearForm, Value>> equations;
        for (const auto& [i, value] : y_[j])
            equations.emplace_back(rows_[i], value);
        require(equations.size() == p_, "a column has p known entries");
        for (std::uint32_t i = 0; i < p_; ++i) {
            const auto pivot = std::find_if(equations.begin() + i, equations.end(),
                                            [&](const auto& known) { return !known.first.at(i).empty(); });
            require(pivot != equations.end(), "successive rows are independent");
            std::swap(equations[i], *pivot);
            auto& [row, value] = equations[i];
            const Rational scale = 1 / row.at(i).front().coefficient;
            row = scale * row;
            value = scale * value;
            for (auto& [other_row, other_value] : equations)
                if (&other_row != &row && !other_row.at(i).empty()) {
                    const Rational multiple = other_row.at(i).front().coefficient;
                    other_row = other_row - multiple * row;
                    other_value = other_value - multiple * value;
                }
        }
        for (auto& [row, value] : equations)
            columns_[j].push_back(std::move(value));
    }

    std::uint32_t p_;
    std::uint32_t n_;
    std::uint32_t band_; // the pairs at most this far apart are all computed
    std::vector<LinearForm> rows_;
    Scheme scheme_;
    std::vector<Node> diagonal_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, Node> sums_;
    std::vector<std::map<std::uint32_t, Value>> y_; // by column, then row
    std::vector<std::vector<Value>> columns_;       // of the result
};

// The largest coefficient, then the number of them.
std::pair<Rational, std::uint64_t> weight_of(const Scheme& scheme) {
    Rational largest;
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            for (const Term& term : form)
                largest = std::max(largest, abs(term.coefficient));
    return {largest, scheme.nonzeros()};
}

} // namespace

Scheme hopcroft_kerr(Shape shape) {
    const Shape in_order = sorted(shape);
    require(in_order.n == 2, "the least dimension is 2");
    // The cycle of rows may start anywhere, and where it does decides how large the coefficients grow.
    // Trying each start is not worth the wait for a large shape.
    const std::uint32_t turns = in_order.p <= 32 ? std::min(in_order.p, 12U) : 1;
    Scheme best = HopcroftKerr(in_order.m, in_order.p, 0).take();
    for (std::uint32_t turn = 1; turn < turns && weight_of(best).first > 1; ++turn)
        if (Scheme other = HopcroftKerr(in_order.m, in_order.p, turn).take();
            weight_of(other) < weight_of(best))
            best = std::move(other);
    return oriented(best, shape);
}

} // namespace verifier
