// What a file states, and no more. Readers make these, and interpret/ alone gives them a meaning.
#pragma once

#include "verifier/formats/reading.hpp"
#include "verifier/formats/syntax/source.hpp"

namespace verifier {

// A factor of each product. In a stated form, a term's power is a formula of the source: see Coefficient.
using Forms = std::vector<LinearForm>;

// How a factor's entries are laid out.
struct Layout {
    enum class Kind {
        flat,     // `columns` entries in a row
        sparse,   // the same, but there may be more
        matrix,   // `rows` by `columns`
        labelled, // the same, but there may be more
    };
    // W by columns is the third factor transposed.
    enum class Order { by_rows, by_columns, open };

    Kind kind = Kind::flat;
    std::uint64_t rows = 1;
    std::uint64_t columns = 0;
    Order order = Order::by_rows;

    [[nodiscard]] bool is_flat() const { return kind == Kind::flat || kind == Kind::sparse; }
};

// An entry by its matrix and place. In a flat layout, the row is 0.
struct Label {
    std::size_t factor = 0;
    std::uint32_t row = 0;
    std::uint32_t column = 0;
    std::string_view name; // as the file has it, where that is not as we would write it
};

// The products: as three lists of forms, or else as a program.
struct Body {
    std::array<Forms, 3> factors;
    std::optional<Program> program;

    std::array<Layout, 3> layouts;
    // If there are any, each index of a form, input or output is a position here.
    std::vector<Label> labels;
    // With open orders: the one that this kind of file usually has, and that --transpose-c turns round.
    std::optional<Layout::Order> usual_third_order;
    std::string axes; // where the file leaves open which axis runs over the products: the one taken

    std::vector<std::uint32_t> lines; // each product's, where products have lines
    Place not_bilinear;               // the first product that is not U(N)·V(M), if any
};

struct StatedRing {
    enum class Role {
        declared,  // the verdict may be over it
        claimed,   // it is only to be tested
        denied,    // the scheme is said not to hold there
        no_modulus // it has no name: it is whatever the coefficients need
    };
    std::string name;
    Place place;
    Role role = Role::declared;
};

// What a key such as "layout" says in so many words, as against what a format takes for granted.
struct StatedOrder {
    std::size_t factor;
    Layout::Order order;
    Place place;
};

struct Declarations {
    std::vector<StatedRing> rings;
    std::vector<StatedOrder> orders;
    std::vector<Claim> claims; // all but those on rings
    std::vector<Unread> unread;
    std::vector<std::string> notes;
    std::optional<Target> target;

    void add(const Declarations& others);
};

struct Stated : Declarations {
    // A second account of the scheme, which must give the same products, or else just be valid.
    struct Companion {
        std::string what;
        Body body;
        bool is_the_same;
        Place place;
        bool shares_layout = false; // it is the same rows again, so a difference is an ambiguity
    };

    std::string name; // within a file of many schemes
    std::string format;
    Place place; // for faults of the whole
    std::shared_ptr<const Source> source;

    std::vector<Body> bodies;      // more than one if the file leaves open how its arrays are cut
    std::optional<Scalar> divisor; // of W
    std::vector<Companion> companions;
    std::vector<NodeId>
        symbols; // names that are neither defined nor entries, even if nothing depends on them
    std::array<char, 3> letters{'a', 'b', 'c'};
    std::optional<InputError> error; // one scheme of many is unreadable; only `name` is then set
};

} // namespace verifier
