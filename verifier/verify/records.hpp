// Tables of the best known ranks. They lag behind the field, so nothing here says "world record".
#pragma once

#include "verifier/scheme/shape.hpp"

#include <map>
#include <optional>
#include <vector>

namespace verifier {

struct Evidence;

struct ListedRank {
    std::uint64_t rank = 0;
    std::string source;
    std::string date; // empty if the table states none
    std::string ring; // "Q", "Z" or "ZT"; empty if the table names none

    // "48 in A. Perminov's catalogue of 2026-07-02, over Q"
    [[nodiscard]] std::string to_string() const;
};

class Records {
public:
    [[nodiscard]] static const Records& shipped();

    // A file in the layout of Sedoglavic's fmm_sota.json or Perminov's status.json. Throws InputError.
    void add_file(const std::string& path, std::string bytes);

    // For a shape in any orientation: the least over any ring, or over one that a table names.
    [[nodiscard]] std::optional<ListedRank> best(Shape shape, const char* ring = nullptr) const;

    // On a valid scheme with fewer products than are listed, if it is one.
    [[nodiscard]] std::optional<std::string> remark_on(const Evidence& evidence) const;

private:
    struct Column {
        ListedRank heading;
        std::map<Shape, std::uint64_t> ranks;

        void add(Shape shape, std::uint64_t rank);
    };
    std::vector<Column> columns_;
};

} // namespace verifier
