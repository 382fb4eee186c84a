#include "verifier/api/data.hpp"
#include "verifier/construct/exact.hpp"
#include "verifier/formats/interpret/choose_ring.hpp"
#include "verifier/formats/interpret/interpret.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/writers/write.hpp"
#include "verifier/report/html.hpp"
#include "verifier/support/files.hpp"
#include "verifier/verify/target_files.hpp"

namespace fmm {

using namespace verifier; // inside fmm, its own Scheme, Shape and others come first

namespace {

std::optional<Ring> ring_named(const std::string& name) {
    return name.empty() ? std::nullopt : std::optional(parse_ring(name));
}

std::vector<Scheme> schemes_at(const std::string& path, const Loader& load,
                               const std::optional<Target>& target = {}) {
    std::vector<SourceFile> sources;
    FileBudget budget(recording_sources(load, sources));
    std::vector<Scheme> schemes;
    for (Stated& stated : state_schemes(path, budget.loader()(path), {.target = target}, budget.loader())) {
        if (stated.error)
            fail(stated.error->what(), {path + "[" + stated.name + "]"});
        schemes.push_back(Access::scheme(Access::SchemeData::of(std::move(stated), path, sources, target)));
    }
    return schemes;
}

OutputFiles files_of(const Access::SchemeData& data, const std::string& path, const std::string& ring) {
    const Reading reading = data.reading_over(ring_named(ring));
    const Ring chosen = choose_ring(data.path, reading, ring_named(ring)).ring;
    if (!has_symbol_of(chosen, reading))
        throw InputError(
            "the coefficients need " + reading.symbol.name + ", which is not in " + chosen.name(), {path});
    return scheme_files(reading.scheme, chosen, path, {{}, reading.notation.symbol, reading.program});
}

std::string certificate_of(const Access::SchemeData& data, Certificate kind, const Options& options,
                           Proves proves) {
    return guarded([&] {
        return certificate_text(kind == Certificate::coq ? CertificateKind::coq : CertificateKind::json,
                                data.result(options, certifying({})), data.sources,
                                data.recipe ? &*data.recipe : nullptr, proves);
    });
}

Scheme scheme_of(Part part) {
    return Access::scheme(Access::SchemeData::of(std::move(part.scheme), part.domain.best_ring()));
}

} // namespace

std::optional<Target> asked_target(const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(target_named(text, read_bytes));
}

Scheme::Data Scheme::Data::of(Stated stated, const std::string& path, const std::vector<SourceFile>& sources,
                              const std::optional<Target>& target) {
    return {
        interpret(stated, path, {.target = target}), path, sources, std::nullopt, std::move(stated), target};
}

Scheme::Data Scheme::Data::of(verifier::Scheme scheme, const Ring& ring, const std::string& symbol) {
    Reading reading;
    reading.scheme = std::move(scheme);
    reading.claims.push_back({claim::HoldsOver{ring}});
    if (reading.scheme.family) {
        reading.symbol = {symbol};
    } else if (reading.scheme.has_symbol()) {
        reading.symbol = ring.is_number_field() ? Symbol{ring.variable(), ring} : Symbol{symbol};
        reading.notation.symbol = reading.symbol.name;
    }
    return {std::move(reading)};
}

Reading Scheme::Data::reading_over(const std::optional<Ring>& ring) const {
    return ring && stated ? interpret(*stated, path, {.ring = ring, .target = target}) : reading;
}

Result Scheme::Data::result(const Options& options, VerifyOptions verifying) const {
    verifying.read.ring = ring_named(options.ring);
    verifying.check.jobs = options.jobs;
    if (options.both_engines)
        verifying.check.engine = Engine::both;
    Result found = verify_reading(path, reading_over(verifying.read.ring), verifying);
    if (found.verdict == verifier::Verdict::error)
        fail(found.message, found.place);
    return found;
}

Scheme::Scheme(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

std::vector<Scheme> Scheme::read(const std::string& path) {
    return guarded([&] { return schemes_at(path, read_bytes); });
}

std::vector<Scheme> Scheme::read_for(const std::string& target, const std::string& path) {
    return guarded([&] { return schemes_at(path, read_bytes, asked_target(target)); });
}

Scheme Scheme::parse(std::string contents) {
    return guarded([&] {
        std::vector<Scheme> schemes =
            schemes_at("contents", [&](const std::string&) { return std::move(contents); });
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
        Data data = Data::of(std::move(built.scheme), built.ring, built.symbol);
        data.reading.program = built.program;
        data.recipe = std::move(built.recipe);
        return Scheme(std::move(data));
    });
}

Shape Scheme::shape() const {
    const auto [n, m, p] = data_->reading.scheme.shape;
    return {n, m, p};
}

std::string Scheme::target() const {
    return data_->reading.scheme.target().to_string();
}

std::array<std::uint32_t, 3> Scheme::entries() const {
    const verifier::Scheme& scheme = data_->reading.scheme;
    return {scheme.entries(factor_u), scheme.entries(factor_v), scheme.entries(factor_w)};
}

std::size_t Scheme::rank() const {
    return data_->reading.scheme.rank();
}

std::string Scheme::name() const {
    return data_->reading.name;
}

std::string Scheme::ring() const {
    return choose_ring(data_->path, data_->reading, std::nullopt).ring.name();
}

std::string Scheme::symbol() const {
    return data_->reading.scheme.has_symbol() ? data_->reading.symbol.name : "";
}

bool Scheme::is_bilinear() const {
    return data_->reading.scheme.bilinear;
}

std::vector<Product> Scheme::products() const {
    if (data_->reading.scheme.family)
        fail("a family's coefficients are rational functions; the recipe substitute gives a member",
             {data_->path});
    std::vector<Product> products(rank());
    for (std::size_t t = 0; t < rank(); ++t)
        for (const std::size_t factor : all_factors)
            for (const auto& [entry, power, coefficient] : data_->reading.scheme.products[t][factor])
                products[t][factor].push_back({entry, power, coefficient.to_string()});
    return products;
}

Statistics Scheme::statistics(const Options& options) const {
    return guarded([&] {
        const Result found = data_->result(options, {.statistics = true, .diagnosis = false});
        if (!found.statistics)
            throw InputError("there are no statistics: " + found.message);
        const verifier::Statistics& figures = *found.statistics;
        const std::optional<Stability>& stability = figures.stability;
        return Statistics{figures.additions,
                          found.program ? found.program->core.total().additions : figures.additions,
                          figures.nonzeros,
                          figures.coefficients,
                          figures.type,
                          figures.exponent,
                          stability ? std::optional(stability->gamma2) : std::nullopt,
                          stability ? std::optional(stability->factor) : std::nullopt};
    });
}

Report Scheme::verify(const Options& options) const {
    return guarded([&] {
        Result found =
            data_->result(options, {.digest = !options.verdict_only, .diagnosis = !options.verdict_only});
        const Verdict verdict = found.verdict == verifier::Verdict::valid         ? Verdict::valid
                                : found.verdict == verifier::Verdict::commutative ? Verdict::commutative
                                : found.verdict == verifier::Verdict::approximate ? Verdict::approximate
                                                                                  : Verdict::invalid;
        Report report{verdict,      found.ring_name, found.failing_equations,
                      found.digest, found.message,   std::move(found.diagnosis.hints)};
        for (const auto& [entries, expected, sum, parts] : found.diagnosis.equations) {
            report.equations.push_back({entries, expected, sum, {}});
            for (const FailingEquation::Part& part : parts)
                report.equations.back().products.push_back(part.product - 1);
        }
        if (found.diagnosis.error_sizes)
            report.largest_error = found.diagnosis.error_sizes->largest;
        report.line = found.place.line;
        return report;
    });
}

std::string Scheme::report(Layout layout, const Options& options) const {
    return guarded([&] {
        const bool is_html = layout == Layout::html;
        Result found = data_->result(
            options, {.digest = layout != Layout::text, .statistics = is_html, .evidence = is_html});
        if (found.file.empty())
            found.file = found.place.file = "scheme";
        return is_html                  ? html_report(found, data_->recipe ? &*data_->recipe : nullptr)
               : layout == Layout::json ? json_report(found, {})
                                        : text_report(found, {});
    });
}

std::string Scheme::certify(Certificate kind, const Options& options) const {
    return certificate_of(*data_, kind, options, Proves::usual);
}

std::string Scheme::certify_products(Certificate kind, const Options& options) const {
    return certificate_of(*data_, kind, options, Proves::products);
}

Scheme Scheme::rounded(const Options& options) const {
    return guarded([&] {
        std::vector<std::string> notes;
        return scheme_of(rounded_part(data_->result(options, {.evidence = true, .diagnosis = false}),
                                      {.jobs = options.jobs}, notes));
    });
}

Scheme Scheme::lifted(const Options& options) const {
    return guarded([&] {
        std::vector<std::string> notes;
        const auto over = [&](const std::optional<Ring>& ring) {
            return data_->result({ring ? ring->name() : options.ring, options.both_engines, options.jobs},
                                 {.evidence = true});
        };
        try {
            return scheme_of(lifted_part(over, {.jobs = options.jobs}, notes));
        } catch (const verifier::NoLift& refusal) {
            const auto& [result, scheme, obstruction] = *refusal.proof;
            throw NoLift(refusal.what(), certificate_of_no_lift(CertificateKind::json, result, scheme,
                                                                obstruction, data_->sources));
        }
    });
}

void Scheme::write(const std::string& path, const std::string& ring) const {
    guarded([&] {
        for (const OutputFile& file : files_of(*data_, path, ring).files)
            write_atomically(file.path, file.bytes);
    });
}

std::string Scheme::text(const std::string& suffix, const std::string& ring) const {
    return guarded([&] {
        OutputFiles output =
            files_of(*data_, (suffix.starts_with('.') ? "scheme" : "scheme.") + suffix, ring);
        if (output.files.size() != 1)
            throw InputError("this format takes several files: write it to a path");
        return std::move(output.files[0].bytes);
    });
}

struct Interruptible::Data {
    Budget budget{~std::uint64_t{0}};
};

Interruptible::Interruptible(std::function<bool()> should_stop) : data_(std::make_unique<Data>()) {
    data_->budget.interrupt = [should_stop = std::move(should_stop)] {
        if (should_stop())
            throw Interrupted();
    };
}

Interruptible::~Interruptible() = default;

} // namespace fmm
