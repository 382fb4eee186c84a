#include "verifier/compare/solutions.hpp"

#include "verifier/support/budget.hpp"

namespace verifier {

Solutions::Solutions(std::size_t size, const Field& field, const Reduction& reduction)
    : size_(size), field_(&field), reduction_(&reduction) {
    limits::matrix_memory.enforce(size * size * size * size * sizeof(Element));
    for (std::size_t entry = 0; entry < size * size; ++entry)
        kernel_.emplace_back(size * size)[entry] = 1;
}

void Solutions::add(const Equation& equation) {
    const Modulus& prime = reduction_->prime();
    Budget::spend(equation.size() * (100 + 5 * kernel_.size()));
    std::vector<Residue> values(kernel_.size());
    for (const auto& [entry, coefficient] : equation) {
        const std::optional<Residue> image = (*reduction_)(coefficient);
        if (!image)
            return equations_.push_back(equation);
        for (std::size_t k = 0; k < kernel_.size(); ++k)
            if (kernel_[k][entry] != 0)
                values[k] = prime.sum(values[k], prime.product(*image, kernel_[k][entry]));
    }
    std::size_t pivot = 0;
    while (pivot < values.size() && values[pivot] == 0)
        ++pivot;
    if (pivot == values.size())
        return;
    Budget::spend(5 * kernel_.size() * size_ * size_);
    const Residue inverse = prime.inverse(values[pivot]);
    for (std::size_t k = pivot + 1; k < kernel_.size(); ++k)
        for (std::size_t entry = 0, multiple = prime.product(values[k], inverse);
             multiple != 0 && entry < size_ * size_; ++entry)
            kernel_[k][entry] =
                prime.difference(kernel_[k][entry], prime.product(multiple, kernel_[pivot][entry]));
    kernel_.erase(kernel_.begin() + static_cast<std::ptrdiff_t>(pivot));
    equations_.push_back(equation);
}

std::vector<Matrix> Solutions::basis() const {
    Matrix system(equations_.size(), size_ * size_);
    for (std::size_t row = 0; row < equations_.size(); ++row)
        for (const auto& [entry, coefficient] : equations_[row])
            field_->add_product(system(row, entry), coefficient, {1});
    const Matrix kernel = field_->kernel(system);
    std::vector<Matrix> basis(kernel.rows, Matrix(size_, size_));
    for (std::size_t k = 0; k < kernel.rows; ++k) {
        std::copy_n(&kernel(k, 0), size_ * size_, basis[k].entries.begin());
        field_->normalise(basis[k]);
    }
    return basis;
}

} // namespace verifier
