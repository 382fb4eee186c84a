// The ways in which JSON catalogues write a list of linear forms.
#pragma once

#include "verifier/formats/syntax/json_syntax.hpp"

namespace verifier::json {

struct DenseRows {
    Forms forms;
    std::uint32_t length = 0;
    std::vector<std::uint32_t> lines;
};

// [[1, 0, "1/2"], ...]
[[nodiscard]] DenseRows read_dense_rows(ExpressionParser& parser);
// [[{"index": 0, "value": 1}, ...], ...], where repeats add up
[[nodiscard]] Forms read_index_value_rows(ExpressionParser& parser);
// [[[0, 1], ...], ...]: pairs of a position and a value
[[nodiscard]] Forms read_pair_rows(ExpressionParser& parser);
// [{"0": 1, ...}, ...] or {"0": {"i": [0], "c": [1]}, ...}
[[nodiscard]] Forms read_sparse_rows(ExpressionParser& parser);

} // namespace verifier::json
