// GitHub drops a summary of more than 1 MiB, and keeps ten annotations of each level.
#pragma once

#include "verifier/report/item.hpp"

namespace verifier {

inline constexpr std::size_t markdown_size = 1'000'000;

// Whole lines from the start, and then one that says how many are left out.
[[nodiscard]] std::string cut_to_fit(std::string markdown);

// The failures first. The tenth of a level names the rest.
[[nodiscard]] std::string github_report(const std::vector<Item>& items);

} // namespace verifier
