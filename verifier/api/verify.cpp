#include "fmm/verify.hpp"

#include "verifier/certificate/certificate.hpp"
#include "verifier/construct/construct.hpp"
#include "verifier/formats/interpret/choose_ring.hpp"
#include "verifier/formats/interpret/interpret.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/expression.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/writers/write.hpp"
#include "verifier/support/files.hpp"

namespace fmm {

using namespace verifier; // inside fmm, its own Scheme, Shape and Verdict come first

namespace {

[[noreturn]] void fail(const std::string& cause, const Place& place) {
    throw Error(place.file.empty() ? cause : place.to_string() + ": " + cause);
}

template <class Body>
auto guarded(Body body) {
    try {
        return body();
    } catch (const InputError& error) {
        fail(error.what(), error.place);
    } catch (const InternalError& error) {
        fail(error.what(), {});
    }
}

std::optional<Ring> ring_named(const std::string& name) {
    return name.empty() ? std::nullopt : std::optional(parse_ring(name));
}

void append(std::int64_t value, std::uint32_t index, std::vector<Term>& terms, Context& /*context*/) {
    if (value != 0)
        terms.push_back({index, 0, value});
}

void append(const std::string& value, std::uint32_t index, std::vector<Term>& terms, Context& context) {
    try {
        Scanner scanner(context.source->keep(Text("", value)));
        ExpressionParser(scanner, context, ExpressionParser::Spacing::free).entry(index, terms);
        if (scanner.skip_space() != '\0')
            scanner.unexpected("the end of the coefficient");
    } catch (const InputError& error) {
        throw InputError("in the coefficient " + in_quotes(value) + ": " + error.what());
    }
}

template <class Coefficient>
Stated from_arrays(Shape claimed, const std::array<std::span<const Coefficient>, 3>& arrays) {
    const verifier::Shape shape = shape_within_limits(claimed.n, claimed.m, claimed.p);
    const Loader no_files;
    Context context(no_files, "");
    Body body{.layouts = flat_layouts(shape, Layout::Order::by_rows)};
    for (const std::size_t factor : all_factors) {
        const std::uint32_t entries = shape.entries(factor);
        if (arrays[factor].size() % entries != 0)
            throw InputError(std::string(1, "UVW"[factor]) + " has " +
                             counted(arrays[factor].size(), "coefficient") +
                             ", which is not a whole number of rows of " + std::to_string(entries));
        for (std::size_t row = 0; row < arrays[factor].size(); row += entries) {
            std::vector<Term> terms;
            for (std::uint32_t index = 0; index < entries; ++index)
                append(arrays[factor][row + index], index, terms, context);
            body.factors[factor].push_back(context.keep(std::move(terms)));
        }
    }
    Stated stated = stated_as(std::move(body), {});
    stated.source = context.source;
    return stated;
}

} // namespace

struct Scheme::Data {
    Reading reading;
    std::string path{};
    std::vector<SourceFile> sources{};
    std::optional<RecipeTree> recipe{};
    std::optional<Stated> stated{}; // a ring can name the symbol, and pick another convention

    static Data of(Stated stated, const std::string& path = "", const std::vector<SourceFile>& sources = {}) {
        return {interpret(stated, path, {}), path, sources, std::nullopt, std::move(stated)};
    }

    [[nodiscard]] Reading reading_over(const std::optional<Ring>& ring) const {
        return ring && stated ? interpret(*stated, path, {.ring = ring}) : reading;
    }

    [[nodiscard]] Result result(const Options& options, bool to_certify = false) const {
        VerifyOptions verifying;
        verifying.read.ring = ring_named(options.ring);
        verifying.check.engine = options.both_engines ? Engine::both : Engine::brent;
        verifying.check.jobs = options.jobs;
        verifying.digest = true;
        Result found = verify_reading(path, reading_over(verifying.read.ring),
                                      to_certify ? certifying(verifying) : verifying);
        if (found.verdict == verifier::Verdict::error)
            fail(found.message, found.place);
        return found;
    }

    static std::vector<Scheme> read(const std::string& path, const Loader& load) {
        std::vector<SourceFile> sources;
        FileBudget budget(recording_sources(load, sources));
        std::vector<Scheme> schemes;
        for (Stated& stated : state_schemes(path, budget.loader()(path), "", budget.loader())) {
            if (stated.error)
                fail(stated.error->what(), {path + "[" + stated.name + "]"});
            schemes.push_back(Scheme(of(std::move(stated), path, sources)));
        }
        return schemes;
    }
};

Scheme::Scheme(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

Scheme::Scheme(Shape shape, std::span<const std::int64_t> u, std::span<const std::int64_t> v,
               std::span<const std::int64_t> w)
    : Scheme(guarded([&] {
          return Data::of(from_arrays<std::int64_t>(shape, {u, v, w}));
      })) {}

Scheme::Scheme(Shape shape, std::span<const std::string> u, std::span<const std::string> v,
               std::span<const std::string> w)
    : Scheme(guarded([&] {
          return Data::of(from_arrays<std::string>(shape, {u, v, w}));
      })) {}

std::vector<Scheme> Scheme::read(const std::string& path) {
    return guarded([&] { return Data::read(path, read_bytes); });
}

Scheme Scheme::parse(std::string contents) {
    return guarded([&] {
        std::vector<Scheme> schemes =
            Data::read("contents", [&](const std::string&) { return std::move(contents); });
        if (schemes.size() != 1)
            throw InputError("expected one scheme, found " + std::to_string(schemes.size()), {"contents"});
        return schemes[0];
    });
}

Scheme Scheme::construct(const std::string& recipe, const std::string& ring) {
    return guarded([&] {
        ConstructOptions options;
        options.ring = ring_named(ring);
        options.load = read_bytes;
        Construction built = verifier::construct(recipe, options);
        Reading reading;
        reading.scheme = std::move(built.scheme);
        reading.program = built.program;
        reading.claims.push_back({claim::HoldsOver{built.ring}});
        if (reading.scheme.has_symbol())
            reading.symbol = built.ring.is_number_field() ? Symbol{built.ring.variable(), built.ring}
                                                          : Symbol{built.symbol};
        return Scheme(Data{std::move(reading), "", {}, std::move(built.recipe)});
    });
}

Shape Scheme::shape() const {
    const auto [n, m, p] = data_->reading.scheme.shape;
    return {n, m, p};
}

std::size_t Scheme::rank() const {
    return data_->reading.scheme.rank();
}

Report Scheme::verify(const Options& options) const {
    return guarded([&] {
        Result found = data_->result(options);
        const Verdict verdict = found.verdict == verifier::Verdict::valid         ? Verdict::valid
                                : found.verdict == verifier::Verdict::commutative ? Verdict::commutative
                                : found.verdict == verifier::Verdict::approximate ? Verdict::approximate
                                                                                  : Verdict::invalid;
        return Report{verdict,      found.ring_name, found.failing_equations,
                      found.digest, found.message,   std::move(found.diagnosis.hints)};
    });
}

std::string Scheme::certify(Certificate kind, const Options& options) const {
    return guarded([&] {
        return certificate_text(kind == Certificate::coq ? CertificateKind::coq : CertificateKind::json,
                                data_->result(options, true), data_->sources,
                                data_->recipe ? &*data_->recipe : nullptr);
    });
}

void Scheme::write(const std::string& path, const std::string& ring) const {
    guarded([&] {
        const Reading reading = data_->reading_over(ring_named(ring));
        const Ring chosen = choose_ring(data_->path, reading, ring_named(ring)).ring;
        if (!has_symbol_of(chosen, reading))
            throw InputError("the coefficients need " + reading.symbol.name + ", which is not in " +
                                 chosen.name(),
                             {path});
        for (const OutputFile& file :
             scheme_files(reading.scheme, chosen, path, {{}, reading.notation.symbol, reading.program}).files)
            write_atomically(file.path, file.bytes);
    });
}

} // namespace fmm
