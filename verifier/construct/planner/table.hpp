// The table of Sedoglavic's paper, with a verified scheme for each row.
#pragma once

#include "verifier/construct/construct.hpp"

namespace verifier {

struct PaperRow {
    Shape shape;
    std::size_t rank = 0;
    std::string recipe;  // "4x4x4 + 3 3x3x4 + 3 3x4x4" or "2x2x2 * 2x2x2"; empty if it gives no arithmetic
    std::size_t sum = 0; // what that comes to with the table's own ranks; 0 if they do not tell
};

[[nodiscard]] std::vector<PaperRow> paper_table();

struct TableRow {
    PaperRow paper;
    std::size_t rank = 0;
    Ring ring;
    RecipeTree recipe;
};

struct Table {
    std::vector<TableRow> rows;
    std::vector<std::string> notes;

    [[nodiscard]] std::size_t rows_above_the_paper() const;
};

// Builds and verifies every row. options.check gives the threads, and its progress counts rows.
[[nodiscard]] Table build_table(const ConstructOptions& options);

enum class TableFormat { text, tsv, markdown };

// The rows, the comparison with the paper, and the audit of its arithmetic.
[[nodiscard]] std::string table_text(const Table& table, TableFormat format);

} // namespace verifier
