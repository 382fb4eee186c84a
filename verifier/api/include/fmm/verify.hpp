// Exact verification of fast matrix multiplication schemes. This header is the whole public interface.
//
//     find_package(fmm-verify REQUIRED)
//     target_link_libraries(search PRIVATE fmm::verify)
//
// A scheme multiplies an n×m matrix A by an m×p matrix B with r products. Product t multiplies the sum of
// U[t][i·m + j]·A[i][j] by the sum of V[t][j·p + k]·B[j][k], and adds W[t][i·p + k] times the outcome to
// C[i][k]. It is valid when C = A·B whether or not the entries commute. A verdict is a proof: there is no
// tolerance, no sampling and no unnoticed overflow.
//
// Any function may be called from any number of threads, on the same scheme too. None prints or exits:
// bad input, and input past a limit, throw fmm::Error. (FLINT and GMP end the process if memory runs out
// inside them.)
//
// Rings are named as on the command line: "Q", "Z", "GF(2)", "Z/4", "Q(i)", "Q[X]/(X^2-3)". An exact number
// is text such as "-3" or "1/8".
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#pragma GCC visibility push(default)

namespace fmm {

// what() is "file:line:column: cause", with as much of the place as is known.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// A scheme modulo a prime was proved to have no lift. check-certificate confirms the certificate.
class NoLift : public Error {
public:
    NoLift(const std::string& cause, std::string proof)
        : Error(cause), certificate(std::make_shared<const std::string>(std::move(proof))) {}
    std::shared_ptr<const std::string> certificate;
};

struct Shape {
    std::uint32_t n = 0;
    std::uint32_t m = 0;
    std::uint32_t p = 0;

    friend bool operator==(const Shape&, const Shape&) = default;
};

struct Options {
    std::string ring{};        // empty: the one that the scheme declares or needs, else Q
    bool both_engines = false; // confirm the verdict with the slower, symbolic engine
    unsigned jobs = 1;         // threads for one check
    bool verdict_only = false; // leave out the digest, and why a scheme is wrong, which take longer
};

enum class Verdict {
    valid,       // the identity holds, and so does all that the scheme's file claims
    invalid,     // it does not
    commutative, // right only if entries commute
    approximate, // right only in the limit x → 0
};

struct Equation {
    std::string entries; // "a12*b21*c11"
    std::string expected;
    std::string found;
    std::vector<std::size_t> products; // those that have a part in it, from 0
};

struct Report {
    Verdict verdict = Verdict::invalid;
    std::string ring;
    std::optional<std::uint64_t> failing_equations; // absent if a coefficient is not in the ring
    std::string digest;                             // the same for the same scheme, however it is written
    std::string message;
    std::vector<std::string> hints;        // repairs, each tested exactly
    std::vector<Equation> equations{};     // the first few that fail
    std::optional<double> largest_error{}; // approximately, where errors have a size
    std::size_t line = 0;                  // of the likely cause, in the file or the traced source; or 0

    [[nodiscard]] bool valid() const { return verdict == Verdict::valid; }
};

// The figures of docs/additions.md.
struct Statistics {
    std::uint64_t naive_additions = 0; // with no sum shared
    std::uint64_t additions = 0;       // as its program is written, if it has one; without a change of basis
    std::uint64_t nonzeros = 0;
    std::vector<std::string> coefficients;
    std::string type;
    std::optional<double> exponent;
    std::optional<double> gamma2;
    std::optional<double> stability;
};

// coefficient · symbol^power · entry
struct Term {
    std::uint32_t entry = 0;
    int power = 0;
    std::string coefficient;
};
using Product = std::array<std::vector<Term>, 3>; // U, V and W

// An array with its axes, as NumPy has it, in the order of the rows.
struct Array {
    std::vector<std::uint64_t> axes;
    std::string type;                 // NumPy's description of `bytes`, such as "<f8"; empty to give `texts`
    std::string_view bytes{};         // they are not kept
    std::vector<std::string> texts{}; // "1/8", "0.25", "1+i"
};

enum class Certificate { json, coq };
enum class Layout { text, json, html };

// It never changes, and is cheap to copy.
class Scheme {
public:
    // Each array has one row for each product, of n·m, m·p and n·p coefficients.
    Scheme(Shape shape, std::span<const std::int64_t> u, std::span<const std::int64_t> v,
           std::span<const std::int64_t> w);
    // The same, with coefficients as text: "1/8", "0.25", "1+i".
    Scheme(Shape shape, std::span<const std::string> u, std::span<const std::string> v,
           std::span<const std::string> w);

    // From three arrays, as those of an .npz file are read: the products may run along either axis, and W may
    // be either way round, as far as the axes leave that open. A float is the exact number that it is.
    [[nodiscard]] static Scheme from_arrays(const std::array<Array, 3>& arrays,
                                            const std::string& target = "");
    // Every scheme in a file of any format that verify-scheme reads; most hold one.
    [[nodiscard]] static std::vector<Scheme> read(const std::string& path);
    // The same for another product than that of general matrices, named as for --target: "polynomials(2,2)".
    [[nodiscard]] static std::vector<Scheme> read_for(const std::string& target, const std::string& path);
    // The one scheme in a file's contents.
    [[nodiscard]] static Scheme parse(std::string contents);
    // A verified scheme from a recipe of build-scheme's, such as "7x7x7", of parts that hold in `ring`.
    [[nodiscard]] static Scheme construct(const std::string& recipe, const std::string& ring = "");

    [[nodiscard]] Shape shape() const;                          // all 0 for another target
    [[nodiscard]] std::string target() const;                   // "2x2x2" or "polynomials(2,2)"
    [[nodiscard]] std::array<std::uint32_t, 3> entries() const; // that U, V and W range over
    [[nodiscard]] std::size_t rank() const;
    [[nodiscard]] std::string name() const;   // within a file of many
    [[nodiscard]] std::string ring() const;   // the one that it declares or needs, else Q
    [[nodiscard]] std::string symbol() const; // that its coefficients hold, if any: "i", "x"
    // If a program's products are not bilinear, U and V both range over the entries of A and then those of B.
    // Throws Error for a family, whose text() has its coefficients.
    [[nodiscard]] std::vector<Product> products() const;
    [[nodiscard]] bool is_bilinear() const;
    [[nodiscard]] Statistics statistics(const Options& options = {}) const;

    // Takes time in proportion to the nonzero triples, and a wrong scheme a few times that, for its hints.
    [[nodiscard]] Report verify(const Options& options = {}) const;
    // The same, as verify-scheme prints it.
    [[nodiscard]] std::string report(Layout layout, const Options& options = {}) const;

    // The text of a proof, or for an invalid scheme of a refutation. Both engines run first. Throws Error for
    // a verdict or ring that this kind of certificate does not cover.
    [[nodiscard]] std::string certify(Certificate kind, const Options& options = {}) const;
    // That one is about a program's steps if they save additions, and in Coq it follows a recipe. This one is
    // always about the listed products.
    [[nodiscard]] std::string certify_products(Certificate kind, const Options& options = {}) const;

    // The verified schemes of the recipes round and lift. These throw Error if they find none, and the second
    // throws NoLift if there is none. The options' ring is the one to lift from.
    [[nodiscard]] Scheme rounded(const Options& options = {}) const;
    [[nodiscard]] Scheme lifted(const Options& options = {}) const;

    // Writes the scheme atomically, valid or not, declaring `ring`. The suffix picks the format, as for
    // build-scheme: .scheme, .json, .mpl, .py and others.
    void write(const std::string& path, const std::string& ring = "") const;
    // What a file with this suffix would hold, for a format that takes one file.
    [[nodiscard]] std::string text(const std::string& suffix = ".scheme", const std::string& ring = "") const;

private:
    friend struct Access;
    struct Data;
    explicit Scheme(Data data);
    std::shared_ptr<const Data> data_;
};

// Equivalence. docs/equivalence.md has the definition, and says why each answer but `undecided` is a proof.

enum class Answer { equivalent, not_equivalent, undecided };

struct Witness {
    std::array<std::size_t, 3> dimensions{};                    // the first scheme's, in their new order
    std::array<std::vector<std::vector<std::string>>, 3> bases; // P, Q and R, by rows
    std::vector<std::size_t> matching; // where each product of the first goes, from 0
};

struct Comparison {
    Answer answer = Answer::undecided;
    std::string field;
    std::string reason;             // unless they are equivalent
    std::optional<Witness> witness; // if they are
    std::string certificate;        // then too, as JSON
};

// These throw Error unless the schemes are valid, and those of one shape and rank have a field in common.
[[nodiscard]] Comparison compare(const Scheme& first, const Scheme& second, const Options& options = {});
// The class of each scheme, from 1; or none where that is undecided.
[[nodiscard]] std::vector<std::optional<std::size_t>> classify(const std::vector<Scheme>& schemes,
                                                               const Options& options = {});

// Tracing: a function that is written for any type of number is run on symbols, and gives the program that it
// performed.
//
//     fmm::Scheme scheme = fmm::trace({8, 8, 8}, strassen<fmm::Number>);

// A constant, or a value that holds entries, which do not commute. It cannot be compared or converted, since
// a scheme must take the same steps for all matrices. Arithmetic that no scheme has throws Error: a product
// of products, a division by an entry, or a constant added to one. One that holds entries is for its trace's
// thread.
class Number {
public:
    Number() = default; // 0
    template <class Constant>
    requires std::is_arithmetic_v<Constant> Number(Constant value)
        : Number(std::is_integral_v<Constant> ? Number(std::to_string(+value))
                                              : Number(std::complex<double>(value))) {}
    Number(std::complex<double> value);       // exactly
    explicit Number(const std::string& text); // "1/3"

    // An operand notes the line of source that it is in.
    struct Operand;
    friend Number operator+(const Operand& a, const Operand& b);
    friend Number operator-(const Operand& a, const Operand& b);
    friend Number operator*(const Operand& a, const Operand& b);
    friend Number operator/(const Operand& a, const Operand& b);
    friend Number operator-(const Operand& a);
    Number& operator+=(const Operand& other);
    Number& operator-=(const Operand& other);
    Number& operator*=(const Operand& other);
    Number& operator/=(const Operand& other);

private:
    friend struct Access;
    struct Data;
    std::shared_ptr<const Data> data_;
};

struct Number::Operand {
    template <class Value>
    requires std::is_convertible_v<Value, Number> Operand(const Value& operand,
                                                          const char* in_file = __builtin_FILE(),
                                                          std::uint32_t at_line = __builtin_LINE())
        : value(operand), file(in_file), line(at_line) {}

    Number value;
    const char* file;
    std::uint32_t line;
};

using Matrix = std::vector<std::vector<Number>>; // by rows

// For a language that can see its own calls, and so tell a step's place better than its operands can.
struct Locator {
    struct Site {
        std::uint32_t line = 0;
        std::uint64_t id = 0; // the same for each run of one operator or call
    };
    std::string file;
    std::function<std::vector<Site>()> sites; // of the step that is being taken, the innermost first
};

// The function's exceptions pass through.
[[nodiscard]] Scheme trace(Shape shape, const std::function<Matrix(const Matrix&, const Matrix&)>& multiply,
                           const Locator& locator = {});

// While it lives, long work on this thread calls `should_stop` now and then, and throws Interrupted once that
// is true.
class Interruptible {
public:
    struct Interrupted {};

    explicit Interruptible(std::function<bool()> should_stop);
    Interruptible(const Interruptible&) = delete;
    Interruptible& operator=(const Interruptible&) = delete;
    ~Interruptible();

private:
    struct Data;
    std::unique_ptr<Data> data_;
};

} // namespace fmm

#pragma GCC visibility pop
