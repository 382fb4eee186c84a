// bench-tool METHOD JOBS FILE [spoil]: reads a scheme, checks it one way, and prints the figures as JSON.
// "spoil" first changes the sign of one coefficient in the product with the most triples.
#include "scripts/benchmark/baselines.hpp"
#include "verifier/check/brent/kernel.hpp"
#include "verifier/cli/memory.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/support/files.hpp"
#include "verifier/verify/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace verifier {
namespace {

constexpr std::array target_names{"scalar", "vector128", "avx2", "avx512", "vnni"};

void spoil(Scheme& scheme) {
    const auto triples = [](const Product& product) {
        return product[0].size() * product[1].size() * product[2].size();
    };
    LinearForm& form =
        (*std::max_element(scheme.products.begin(), scheme.products.end(),
                           [&](const Product& a, const Product& b) { return triples(a) < triples(b); }))[0];
    form = form - LinearForm::entry(form.begin()->index, 2 * form.begin()->coefficient);
}

std::uint64_t count_failing(const std::string& method, unsigned jobs, Reading reading) {

    if (method == "sparse-loop")
        return baseline::sparse_loop(reading.scheme, jobs);
    VerifyOptions options;
    options.check.jobs = jobs;
    if (const auto* const name = std::find(target_names.begin(), target_names.end(), method);
        name != target_names.end())
        options.check.target = static_cast<VectorTarget>(name - target_names.begin());
    else if (method == "symbolic")
        options.check.engine = Engine::symbolic;
    else if (method != "brent")
        throw InputError("unknown method");
    const Result result = verify_reading("", std::move(reading), options);
    if (!result.failing_equations)
        throw InputError(result.message);
    return *result.failing_equations;
}

void run(const std::vector<std::string>& words) {
    if (words == std::vector<std::string>{"targets"}) {
        for (const VectorTarget target : available_targets())
            fmt::print("{}\n", target_names.at(static_cast<std::size_t>(target)));
        return;
    }
    if (words.size() < 3)
        throw InputError("usage: bench-tool targets | METHOD JOBS FILE [spoil]");
    const auto start = std::chrono::steady_clock::now();
    Reading reading = std::move(read_schemes(words[2], read_bytes(words[2]), {}, read_bytes).at(0));
    if (words.size() > 3)
        spoil(reading.scheme);
    const std::uint64_t triples = reading.scheme.triples();
    const auto read = std::chrono::steady_clock::now();
    const std::uint64_t failing = count_failing(words[0], std::stoul(words[1]), std::move(reading));
    using Seconds = std::chrono::duration<double>;
    fmt::print("{{\"triples\": {}, \"failing\": {}, \"reading\": {}, \"checking\": {}}}\n", triples, failing,
               Seconds(read - start).count(), Seconds(std::chrono::steady_clock::now() - read).count());
}

} // namespace
} // namespace verifier

int main(int count, char** words) {
    verifier::set_up_memory(); // as the commands do
    try {
        verifier::run({words + 1, words + count});
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "bench-tool: %s\n", error.what());
        return 2;
    }
}
