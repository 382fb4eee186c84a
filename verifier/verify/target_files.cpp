#include "verifier/verify/target_files.hpp"

#include "verifier/check/symbolic.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/formats/syntax/target_names.hpp"
#include "verifier/scheme/tensors.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/verify.hpp"

namespace verifier {

namespace {

// Its entries need not be those of any product that has a name.
Scheme scheme_in(const std::string& path, const Loader& load) {
    std::vector<Reading> readings = read_schemes(path, load(path), {.takes_any_sizes = true}, load);
    if (readings.size() != 1 || readings[0].scheme.has_symbol() || !readings[0].scheme.bilinear)
        throw InputError("a sum is of one bilinear scheme, with rational coefficients", {path});
    readings[0].scheme.validate();
    return std::move(readings[0].scheme);
}

Tensor sum_of(const Scheme& scheme) {
    const std::array entries{scheme.entries(factor_u), scheme.entries(factor_v), scheme.entries(factor_w)};
    Tensor::Terms terms;
    expand(scheme, 0, 1).for_each([&](const WordPolynomial::Monomial& term) {
        const auto [u, v, w] = term.word;
        limits::target_terms.enforce(terms.size() + 1);
        terms.push_back({{u - 1, v - 1 - entries[0], w - 1 - entries[0] - entries[1]}, term.coefficient});
    });
    Tensor tensor = listed_tensor(entries, std::move(terms));
    tensor.grids = scheme.tensor
                       ? scheme.tensor->grids
                       : structured_product(scheme.shape, Structure::general, Structure::general).grids;
    return tensor;
}

} // namespace

Target target_named(std::string_view text, const Loader& load) {
    const std::size_t open = text.find('(');
    const std::string_view kind = text.substr(0, open);
    if (!text.ends_with(')') || (kind != "sum" && (kind != "tensor" || text.find(':') != text.npos)))
        return parse_target(text);
    const std::string path(trimmed(text.substr(open + 1, text.size() - open - 2)));
    FileBudget budget(load);
    return Target(kind == "sum" ? sum_of(scheme_in(path, budget.loader()))
                                : parse_sparse_tensor(path, budget.loader()(path)));
}

} // namespace verifier
