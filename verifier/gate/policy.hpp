// A catalogue's rules. Users store them, so this is a versioned format: docs/gate.md defines it.
#pragma once

#include "verifier/algebra/ring.hpp"
#include "verifier/support/limits.hpp"

#include <optional>

namespace verifier {

using CoefficientSet = std::vector<Rational>; // 0 is in every set

enum class Duplicates { reject, other_forms, allow };
[[nodiscard]] const char* to_string(Duplicates rule);

// Every rule but `ignore` and `duplicates` can only refuse more than the default does.
struct Policy {
    std::vector<Ring> rings;                  // empty: any
    std::vector<CoefficientSet> coefficients; // empty: any
    std::optional<std::uint64_t> min_improvement;
    bool keep_records = false;
    Duplicates duplicates = Duplicates::reject;
    bool novelty = false;
    std::vector<std::string> ignore;
    std::vector<std::string> ignored_by_option; // as is_ignored() takes them
    limits::Limit file_size = limits::file_size;
    std::uint64_t work = limits::work.most;
    std::optional<std::uint64_t> max_files;

    [[nodiscard]] bool ignores(const std::string& path) const;
};

inline constexpr limits::Limit policy_size{1U << 15, "bytes on a policy's size"};

// Throws InputError, with the line.
[[nodiscard]] Policy parse_policy(const std::string& file, std::string bytes);

} // namespace verifier
