// Likely repairs of a wrong scheme. Each is tested exactly before it is offered.
#pragma once

#include "verifier/diagnose/diagnose.hpp"

namespace verifier {

// False if that is past a limit.
[[nodiscard]] bool is_valid(const Scheme& scheme, const Ring& ring, CheckOptions options);

struct Failure {
    const Reading& reading;
    const Ring& ring;
    const Finding& finding;
    const CheckOptions& options;

    [[nodiscard]] bool is_mended_by(const Scheme& other) const { return is_valid(other, ring, options); }
};

void hint_at_characteristic(const Failure& failure, Diagnosis& diagnosis);
void list_equations_of_family(const Reading& reading, const Finding& finding, Diagnosis& diagnosis);
void hint_at_common_factor(const Failure& failure, Diagnosis& diagnosis); // of a family's errors
void hint_at_number_field(const Failure& failure, Diagnosis& diagnosis);
void hint_at_one_product(const Failure& failure, Diagnosis& diagnosis);
void hint_at_one_sign(const Failure& failure, Diagnosis& diagnosis);
bool hint_at_rounding(const Failure& failure, Diagnosis& diagnosis); // whether exact values mend it

} // namespace verifier
