// Each operation on a Number that holds entries adds a step to the program of its trace.
#include "verifier/api/data.hpp"
#include "verifier/formats/containers/npy.hpp"
#include "verifier/support/strings.hpp"

#include <bit>
#include <map>

namespace fmm {

using namespace verifier; // inside fmm, its own Scheme, Shape and others come first

namespace {

struct Recorder {
    Locator locator;
    Program program;
    Reading reading;
    std::map<std::uint64_t, SourceSite> sites;
    bool has_ended = false;
};

} // namespace

struct Number::Data {
    Scalar constant;                    // in Q(i), if it has no recorder
    std::shared_ptr<Recorder> recorder; // if it holds entries
    Program::Value step = 0;
};

namespace {

using Value = Access::NumberData;

const Ring& gaussians() {
    static const Ring field = Ring::gaussian_rationals();
    return field;
}

const Value& value_of(const Number& number) {
    static const Value zero;
    return Access::of(number) ? *Access::of(number) : zero;
}

Number number_of(Value value) {
    return Access::number(std::make_shared<const Value>(std::move(value)));
}

// One operator, at its place in the source.
class Operation {
public:
    Operation(const Number& a, const Number::Operand& b) : a_(value_of(a)), b_(value_of(b.value)) {
        recorder_ = a_.recorder ? a_.recorder : b_.recorder;
        if (!recorder_)
            return;
        if (recorder_->has_ended || (b_.recorder && b_.recorder != recorder_))
            throw InputError("this value holds entries of another trace");
        Locator& locator = recorder_->locator;
        if (locator.sites)
            sites_ = locator.sites();
        else if (locator.file.empty() || locator.file == b.file)
            std::tie(locator.file, sites_) = std::pair(b.file, std::vector{Locator::Site{b.line, b.line}});
    }

    [[nodiscard]] Number sum(bool subtracts) const {
        if (!recorder_)
            return number_of({subtracts ? a_.constant - b_.constant : a_.constant + b_.constant});
        if (!a_.constant.empty() || !b_.constant.empty())
            refuse("a constant is added to a value that holds entries");
        const Program::Weight sign = subtracts ? Program::minus : Program::plus;
        if (!b_.recorder)
            return number_of(a_);
        if (!a_.recorder)
            return subtracts ? recorded({{b_.step, sign}}) : number_of(b_);
        if (holds_products(a_) != holds_products(b_))
            refuse("an entry is added to a product");
        return recorded({{a_.step}, {b_.step, sign}});
    }

    [[nodiscard]] Number product() const {
        if (!a_.recorder || !b_.recorder)
            return a_.recorder ? multiple(a_, b_.constant) : multiple(b_, a_.constant);
        if (holds_products(a_) || holds_products(b_))
            refuse("a product is multiplied by a value that holds entries");
        Program& program = recorder_->program;
        const Program::Value step = program.product(a_.step, b_.step, line());
        recorder_->reading.lines.push_back(line());
        if (!program.is_bilinear(program.steps[step]) && recorder_->reading.not_bilinear.line == 0)
            recorder_->reading.not_bilinear = place();
        return number_of({{}, recorder_, step});
    }

    [[nodiscard]] Number quotient() const {
        if (b_.constant.empty())
            refuse(b_.recorder ? "the divisor holds entries" : "the divisor is zero");
        return multiple(a_, inverse_in(gaussians(), b_.constant));
    }

private:
    [[nodiscard]] std::uint32_t line() const { return sites_.empty() ? 0 : sites_[0].line; }
    [[nodiscard]] Place place() const { return {recorder_ ? recorder_->locator.file : "", line()}; }
    [[noreturn]] void refuse(const std::string& what) const {
        throw InputError(what + ", which no scheme does", place());
    }

    [[nodiscard]] bool holds_products(const Value& value) const {
        return recorder_->program.steps[value.step].depends_on == Program::of_products;
    }

    [[nodiscard]] Number multiple(const Value& value, const Scalar& constant) const {
        if (!value.recorder || constant.empty())
            return number_of({reduced(scaled(value.constant, constant), gaussians())});
        if (constant == Scalar::entry(0))
            return number_of(value);
        return recorded({{value.step, recorder_->program.weight(constant)}});
    }

    [[nodiscard]] Number recorded(const std::vector<Program::Operand>& terms) const {
        const Program::Value step = recorder_->program.sum(terms, line());
        for (const auto& [its_line, id] : sites_) {
            recorder_->sites[id].line = its_line;
            recorder_->sites[id].sums.push_back(step);
        }
        return number_of({{}, recorder_, step});
    }

    const Value& a_;
    const Value& b_;
    std::shared_ptr<Recorder> recorder_;
    std::vector<Locator::Site> sites_;
};

Matrix entries_of(const std::shared_ptr<Recorder>& recorder, verifier::Shape shape, std::size_t factor) {
    Matrix matrix(shape.rows(factor));
    for (std::uint32_t entry = 0; entry < shape.entries(factor); ++entry)
        matrix[entry / shape.columns(factor)].push_back(
            number_of({{}, recorder, recorder->program.input(factor, entry)}));
    return matrix;
}

void record_result(Recorder& recorder, const Matrix& result, verifier::Shape shape) {
    if (result.size() != shape.n ||
        std::any_of(result.begin(), result.end(), [&](const auto& row) { return row.size() != shape.p; }))
        throw InputError("the function's result is not " + std::to_string(shape.n) + "x" +
                         std::to_string(shape.p));
    for (std::uint32_t entry = 0; entry < shape.entries(factor_w); ++entry) {
        const Value& value = value_of(result[entry / shape.p][entry % shape.p]);
        if (!value.recorder && value.constant.empty())
            recorder.program.outputs.push_back({entry, recorder.program.sum({})});
        else if (value.recorder.get() == &recorder &&
                 recorder.program.steps[value.step].depends_on == Program::of_products)
            recorder.program.outputs.push_back({entry, value.step});
        else
            throw InputError("row " + std::to_string(entry / shape.p + 1) + ", column " +
                             std::to_string(entry % shape.p + 1) +
                             " of the result is no sum of this trace's products");
    }
}

} // namespace

Number::Number(std::complex<double> value)
    : Number(guarded([&] {
          if (!std::isfinite(value.real()) || !std::isfinite(value.imag()))
              throw InputError("a constant is NaN or infinite");
          const auto exact = [](double part) {
              return exact_value(std::bit_cast<std::uint64_t>(part), sizeof part);
          };
          return number_of({Scalar({{0, 0, exact(value.real())}, {0, 1, exact(value.imag())}})});
      })) {}

Number::Number(const std::string& text)
    : Number(guarded([&] {
          const std::size_t first = text.starts_with('-') ? 1 : 0;
          const std::size_t slash = std::min(text.find('/'), text.size());
          const std::string above = text.substr(first, slash - first);
          const std::string below = slash == text.size() ? "1" : text.substr(slash + 1);
          if (!all_digits(above) || !all_digits(below) || Integer::from_digits(below).is_zero())
              throw InputError("expected a constant such as -3 or 1/8, found " + in_quotes(text));
          const Rational size(Integer::from_digits(above), Integer::from_digits(below));
          return number_of({Scalar::entry(0, first == 0 ? size : -size)});
      })) {}

[[gnu::visibility("default")]] Number operator+(const Number::Operand& a, const Number::Operand& b) {
    return guarded([&] { return Operation(a.value, b).sum(false); });
}

[[gnu::visibility("default")]] Number operator-(const Number::Operand& a, const Number::Operand& b) {
    return guarded([&] { return Operation(a.value, b).sum(true); });
}

[[gnu::visibility("default")]] Number operator*(const Number::Operand& a, const Number::Operand& b) {
    return guarded([&] { return Operation(a.value, b).product(); });
}

[[gnu::visibility("default")]] Number operator/(const Number::Operand& a, const Number::Operand& b) {
    return guarded([&] { return Operation(a.value, b).quotient(); });
}

[[gnu::visibility("default")]] Number operator-(const Number::Operand& a) {
    return Number() - a;
}

Number& Number::operator+=(const Operand& other) {
    return *this = *this + other;
}

Number& Number::operator-=(const Operand& other) {
    return *this = *this - other;
}

Number& Number::operator*=(const Operand& other) {
    return *this = *this * other;
}

Number& Number::operator/=(const Operand& other) {
    return *this = *this / other;
}

Scheme trace(Shape asked, const std::function<Matrix(const Matrix&, const Matrix&)>& multiply,
             const Locator& locator) {
    return guarded([&] {
        const verifier::Shape shape = shape_within_limits(asked.n, asked.m, asked.p);
        const auto recorder = std::make_shared<Recorder>(Recorder{locator});
        const Matrix a = entries_of(recorder, shape, factor_u);
        const Matrix b = entries_of(recorder, shape, factor_v);
        record_result(*recorder, multiply(a, b), shape);
        recorder->has_ended = true;
        recorder->locator.sites = {};

        Reading reading = std::move(recorder->reading);
        reading.program = std::make_shared<const Program>(std::move(recorder->program));
        reading.scheme = flatten(*reading.program, shape, gaussians());
        const std::vector<Scalar>& weights = reading.program->weights;
        if (std::any_of(weights.begin(), weights.end(),
                        [](const Scalar& weight) { return weight.has_symbol(); })) {
            reading.symbol = {"i", gaussians()};
            reading.notation.symbol = "i";
        }
        for (auto& [id, site] : recorder->sites)
            reading.sites.push_back(std::move(site));
        std::stable_sort(
            reading.sites.begin(), reading.sites.end(),
            [](const SourceSite& left, const SourceSite& right) { return left.line < right.line; });
        // The source's name is no claim of a ring, as that of a scheme's file may be.
        reading.claims.push_back({claim::HoldsOver{reading.symbol.field.value_or(Ring::rationals())}});
        return Access::scheme({std::move(reading), recorder->locator.file});
    });
}

} // namespace fmm
