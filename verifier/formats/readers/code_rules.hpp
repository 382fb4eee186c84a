// Code means what it would do if it were run. These rules refuse code for which that differs from its
// formulas.
#pragma once

#include "verifier/formats/readers/evaluator.hpp"
#include "verifier/formats/syntax/reference.hpp"
#include "verifier/formats/syntax/statements.hpp"

#include <set>

namespace verifier {

// It is shown the listing as that is evaluated. Any of its functions may throw InputError.
class CodeRules {
public:
    CodeRules(const Listing& listing, const Source& source, const Program& program)
        : listing_(listing), source_(source), program_(program) {}

    void see_entry(std::size_t factor, const Reference& entry, const char* where);
    void see_free_name(std::size_t factor, std::string_view name); // an entry such as a11, or a letter
    void see_result(const Reference& entry, const Evaluator::Value& value, const char* where);
    void see_product(const char* start, const char* right_start); // the second is null for a call
    void see_update(const Evaluator::Value& old, const char* where);
    void see_alias(std::string_view element); // it is given another name, with no arithmetic
    void see_assignment(std::string_view element, const Reference& reference, bool array_exists,
                        const char* where);
    void see_use(const Evaluator::Value& value, const char* where);

    // Also widens each layout to the size with which its array is declared.
    void finish(Body& body, std::string_view returned) const;

private:
    struct Matrix {
        std::string_view array;      // if its entries are elements of one
        std::string_view first_name; // if they have names of their own
        const char* subscripted = nullptr;
        bool has_index_zero = false;
    };

    void check_parameters(std::string_view returned) const;
    void check_first_indices() const;
    void check_sizes(Body& body) const;
    void check_numbers() const;
    void check_blocks() const;

    const Listing& listing_;
    const Source& source_;
    const Program& program_;
    std::array<Matrix, 3> matrices_;
    const char* block_product_ = nullptr;
    const char* star_product_ = nullptr;
    std::set<Program::Value> overwritten_;
    std::set<std::string_view> aliased_;
    std::string_view past_size_; // an array that is assigned outside its bounds
    const char* stale_use_ = nullptr;
};

} // namespace verifier
