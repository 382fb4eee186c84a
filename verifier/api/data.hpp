// What the public classes hold, and how our errors become theirs.
#pragma once

#include "fmm/verify.hpp"
#include "verifier/certificate/certificate.hpp"
#include "verifier/formats/stated.hpp"

namespace fmm {

[[noreturn]] inline void fail(const std::string& cause, const verifier::Place& place) {
    throw Error(place.file.empty() ? cause : place.to_string() + ": " + cause);
}

template <class Body>
auto guarded(Body body) {
    try {
        return body();
    } catch (const verifier::InputError& error) {
        fail(error.what(), error.place);
    } catch (const verifier::InternalError& error) {
        fail(error.what(), {});
    }
}

[[nodiscard]] std::optional<verifier::Target> asked_target(const std::string& text);

struct Scheme::Data {
    verifier::Reading reading;
    std::string path{};
    std::vector<verifier::SourceFile> sources{};
    std::optional<verifier::RecipeTree> recipe{};
    std::optional<verifier::Stated> stated{}; // a ring can name the symbol, and pick another convention
    std::optional<verifier::Target> target{}; // that was asked for

    [[nodiscard]] static Data of(verifier::Stated stated, const std::string& path = "",
                                 const std::vector<verifier::SourceFile>& sources = {},
                                 const std::optional<verifier::Target>& target = {});
    [[nodiscard]] static Data of(verifier::Scheme scheme, const verifier::Ring& ring,
                                 const std::string& symbol = "x");

    [[nodiscard]] verifier::Reading reading_over(const std::optional<verifier::Ring>& ring) const;
    // It has a verdict.
    [[nodiscard]] verifier::Result result(const Options& options,
                                          verifier::VerifyOptions verifying = {}) const;
};

struct Access {
    using SchemeData = Scheme::Data;
    using NumberData = Number::Data;

    static const SchemeData& of(const Scheme& scheme) { return *scheme.data_; }
    static Scheme scheme(SchemeData data) { return Scheme(std::move(data)); }
    static const std::shared_ptr<const NumberData>& of(const Number& number) { return number.data_; }
    static Number number(std::shared_ptr<const NumberData> data) {
        Number number;
        number.data_ = std::move(data);
        return number;
    }
};

} // namespace fmm
