#include "verifier/check/brent/dense/kernel.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace verifier {
namespace {

template <class Cell, std::size_t bytes>
struct Vectors {
    using Vector [[gnu::vector_size(bytes)]] = Cell;
    static constexpr std::size_t lanes = bytes / sizeof(Cell);
    // The block of sums. With its operands it fills the 32 registers of AVX-512, or the 16 of the others.
    static constexpr std::size_t height = bytes == 64 ? 8 : 4, width = bytes == 64 ? 3 : 2;
};

// Each of these has one step: sum += a·b in doubles, or a.low·b.low + a.high·b.high in words.

template <std::size_t bytes>
struct PlainDoubles : Vectors<double, bytes> {
    using Vector = typename Vectors<double, bytes>::Vector;
    static void step(Vector& sum, const Vector& a, const Vector& b) { sum += a * b; }
};

template <std::size_t bytes>
struct PlainWords : Vectors<std::uint32_t, bytes> {
    using Vector = typename Vectors<std::uint32_t, bytes>::Vector;
    static void step(Vector& sum, const Vector& a, const Vector& b) {
        const auto with_sign = [](const Vector& half) -> Vector { return (half ^ 0x8000) - 0x8000; };
        sum += with_sign(a & 0xFFFF) * with_sign(b & 0xFFFF) + with_sign(a >> 16) * with_sign(b >> 16);
    }
};

#ifdef __x86_64__
struct Avx2Doubles : Vectors<double, 32> {
    [[gnu::target("avx2,fma")]] static void step(Vector& sum, const Vector& a, const Vector& b) {
        sum = _mm256_fmadd_pd(a, b, sum);
    }
};
struct Avx512Doubles : Vectors<double, 64> {
    [[gnu::target("avx512f")]] static void step(Vector& sum, const Vector& a, const Vector& b) {
        sum = _mm512_fmadd_pd(a, b, sum);
    }
};
struct Avx2Words : Vectors<std::uint32_t, 32> {
    [[gnu::target("avx2")]] static void step(Vector& sum, const Vector& a, const Vector& b) {
        sum += Vector(_mm256_madd_epi16(__m256i(a), __m256i(b)));
    }
};
struct Avx512Words : Vectors<std::uint32_t, 64> {
    [[gnu::target("avx512bw")]] static void step(Vector& sum, const Vector& a, const Vector& b) {
        sum += Vector(_mm512_madd_epi16(__m512i(a), __m512i(b)));
    }
};
// The same in one instruction, which wraps as the two do.
struct VnniWords : Vectors<std::uint32_t, 64> {
    [[gnu::target("avx512bw,avx512vnni")]] static void step(Vector& sum, const Vector& a, const Vector& b) {
        sum = Vector(_mm512_dpwssd_epi32(__m512i(sum), __m512i(a), __m512i(b)));
    }
};
#endif

// These write step k of the product from the matrices that it takes.

[[gnu::always_inline]] inline void prepare(const DenseWork<InDoubles>& work, std::size_t k,
                                           std::size_t first) {
    const auto [scale, rows, lanes] = work.matrices[first];
    double* const left = work.left + k * work.rows;
    const double modulus = work.modulus;
    for (std::size_t row = 0; row < work.rows; ++row)
        left[row] = scale * rows[row];
    if (modulus != 0)
        for (std::size_t row = 0; row < work.rows; ++row)
            left[row] = nearly_reduced(left[row], modulus, 1 / modulus);
    std::copy_n(lanes, work.lanes, work.right + k * work.lanes);
}

[[gnu::always_inline]] inline void prepare(const DenseWork<InWords>& work, std::size_t k, std::size_t first) {
    const DenseMatrix<InWords> low = work.matrices[first];
    const DenseMatrix<InWords> high = first + 1 < work.matrices.size()
                                          ? work.matrices[first + 1]
                                          : DenseMatrix<InWords>{0, low.rows, low.lanes};
    const auto paired = [](int a, int b) {
        return static_cast<std::uint16_t>(a) | std::uint32_t{static_cast<std::uint16_t>(b)} << 16;
    };
    for (std::size_t row = 0; row < work.rows; ++row)
        work.left[k * work.rows + row] = paired(low.scale * low.rows[row], high.scale * high.rows[row]);
    for (std::size_t lane = 0; lane < work.lanes; ++lane)
        work.right[k * work.lanes + lane] = paired(low.lanes[lane], high.lanes[lane]);
}

// Adds `depth` steps to all the rows of `width` vectors from `lane` on. Vectors are copied in and
// out, since Clang takes a reference to one to be fully aligned.
template <class Machine, std::size_t width, class Arithmetic>
[[gnu::always_inline]] inline void add_strip(const DenseWork<Arithmetic>& work, std::size_t depth,
                                             std::size_t lane) {
    using Vector = typename Machine::Vector;
    constexpr std::size_t height = Machine::height;
    for (std::size_t row = 0; row < work.rows; row += height) {
        Vector block[height][width]{};
        for (std::size_t k = 0; k < depth; ++k) {
            Vector right[width];
#pragma GCC unroll 3
            for (std::size_t j = 0; j < width; ++j)
                std::memcpy(&right[j], work.right + k * work.lanes + lane + j * Machine::lanes,
                            sizeof(Vector));
#pragma GCC unroll 8
            for (std::size_t i = 0; i < height; ++i) {
                const Vector left = work.left[k * work.rows + row + i] - Vector{};
#pragma GCC unroll 3
                for (std::size_t j = 0; j < width; ++j)
                    Machine::step(block[i][j], left, right[j]);
            }
        }
#pragma GCC unroll 8
        for (std::size_t i = 0; i < height; ++i)
#pragma GCC unroll 3
            for (std::size_t j = 0; j < width; ++j) {
                auto* const cells = work.sums + (row + i) * work.lanes + lane + j * Machine::lanes;
                Vector sum;
                std::memcpy(&sum, cells, sizeof(Vector));
                sum += block[i][j];
                std::memcpy(cells, &sum, sizeof(Vector));
            }
    }
}

template <class Machine, class Arithmetic>
[[gnu::always_inline]] inline void add_all(const DenseWork<Arithmetic>& shared) {
    const DenseWork<Arithmetic> work = shared; // a copy, so that no store below can change it
    for (std::size_t next = 0; next < work.matrices.size();) {
        std::size_t depth = 0;
        for (; depth < dense_depth && next < work.matrices.size(); next += Arithmetic::operands_in_a_sum)
            prepare(work, depth++, next);
        std::size_t lane = 0;
        for (constexpr std::size_t wide = Machine::width * Machine::lanes; lane + wide <= work.lanes;
             lane += wide)
            add_strip<Machine, Machine::width>(work, depth, lane);
        for (; lane < work.lanes; lane += Machine::lanes)
            add_strip<Machine, 1>(work, depth, lane);
    }
}

template <class Arithmetic, class Words, class Doubles>
using MachineFor = std::conditional_t<std::is_same_v<Arithmetic, InWords>, Words, Doubles>;

#ifdef __x86_64__
template <class Arithmetic>
[[gnu::target("avx2,fma"), gnu::flatten]] void add_with_avx2(const DenseWork<Arithmetic>& work) {
    add_all<MachineFor<Arithmetic, Avx2Words, Avx2Doubles>>(work);
}

template <class Arithmetic>
[[gnu::target("avx512f,avx512bw,avx512dq,avx512vl"), gnu::flatten]] void
add_with_avx512(const DenseWork<Arithmetic>& work) {
    add_all<MachineFor<Arithmetic, Avx512Words, Avx512Doubles>>(work);
}

[[gnu::target("avx512f,avx512bw,avx512dq,avx512vl,avx512vnni"), gnu::flatten]] void
add_with_vnni(const DenseWork<InWords>& work) {
    add_all<VnniWords>(work);
}
#endif

} // namespace

template <class Arithmetic>
void add_dense_matrices(const DenseWork<Arithmetic>& work, [[maybe_unused]] VectorTarget target) {
#ifdef __x86_64__
    if constexpr (std::is_same_v<Arithmetic, InWords>)
        if (target == VectorTarget::vnni)
            return add_with_vnni(work);
    if (target >= VectorTarget::avx512)
        return add_with_avx512(work);
    if (target == VectorTarget::avx2)
        return add_with_avx2(work);
#endif
    add_all<MachineFor<Arithmetic, PlainWords<16>, PlainDoubles<16>>>(work);
}

template void add_dense_matrices(const DenseWork<InWords>&, VectorTarget);
template void add_dense_matrices(const DenseWork<InDoubles>&, VectorTarget);

} // namespace verifier
