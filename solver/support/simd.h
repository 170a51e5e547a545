#pragma once

#include "solver/support/padded_vector.h"

#include <array>
#include <cstring>
#include <type_traits>

#if defined(__GNUC__) && defined(__x86_64__)
#define MATDL_X86_DISPATCH
#endif

namespace matdl::simd {

enum class Unit { Baseline, Avx2, Avx512 };

/// The widest unit the processor has, unless the environment variable MATDL_SIMD (baseline, avx2) caps it.
Unit detectUnit();

inline Unit activeUnit() {
    static const Unit unit = detectUnit();
    return unit;
}

template <std::size_t Width>
struct Register {
#ifdef __GNUC__
    using Type [[gnu::vector_size(Width * sizeof(double))]] = double;
#else
    using Type = double;
#endif
};

/// Eight numbers in registers of any width. Sums keep eight partial sums and fold them in a fixed order, so every
/// unit gives the same bits.
template <std::size_t Width>
struct Pack {
    using Native = typename Register<Width>::Type;
    static constexpr std::size_t partCount = packSize / Width;
    Native parts[partCount]{}; // NOLINT(modernize-avoid-c-arrays): std::array would drop the vector attribute

    template <class Operation>
    static Pack make(Operation operation) {
        Pack result;
        for (std::size_t i = 0; i < partCount; ++i)
            operation(result.parts[i], i);
        return result;
    }
    static Pack load(const double* from) {
        return make([&](Native& out, std::size_t i) { std::memcpy(&out, from + i * Width, sizeof out); });
    }
    void store(double* to) const {
        for (std::size_t i = 0; i < partCount; ++i)
            std::memcpy(to + i * Width, &parts[i], sizeof(Native));
    }

    friend Pack operator+(const Pack& a, const Pack& b) {
        return make([&](Native& out, std::size_t i) { out = a.parts[i] + b.parts[i]; });
    }
    friend Pack operator-(const Pack& a, const Pack& b) {
        return make([&](Native& out, std::size_t i) { out = a.parts[i] - b.parts[i]; });
    }
    friend Pack operator*(const Pack& a, const Pack& b) {
        return make([&](Native& out, std::size_t i) { out = a.parts[i] * b.parts[i]; });
    }
    friend Pack operator/(const Pack& a, const Pack& b) {
        return make([&](Native& out, std::size_t i) { out = a.parts[i] / b.parts[i]; });
    }
    friend Pack operator*(double a, const Pack& b) {
        return make([&](Native& out, std::size_t i) { out = a * b.parts[i]; });
    }
    friend Pack larger(const Pack& a, const Pack& b) {
        return make([&](Native& out, std::size_t i) { out = a.parts[i] > b.parts[i] ? a.parts[i] : b.parts[i]; });
    }
    void operator+=(const Pack& other) { *this = *this + other; }

    template <class Combine>
    [[nodiscard]] double fold(Combine combine) const {
        std::array<double, packSize> v{};
        store(v.data());
        return combine(combine(combine(v[0], v[4]), combine(v[2], v[6])),
                       combine(combine(v[1], v[5]), combine(v[3], v[7])));
    }
    [[nodiscard]] double sum() const {
        return fold([](double a, double b) { return a + b; });
    }
    [[nodiscard]] double largest() const {
        return fold([](double a, double b) { return a > b ? a : b; });
    }
};

template <class P>
using Using = std::type_identity<P>;

#ifdef MATDL_X86_DISPATCH
template <class Kernel>
[[gnu::target("avx512f"), gnu::flatten]] auto runOnAvx512(const Kernel& kernel) {
    return kernel(Using<Pack<8>>());
}

template <class Kernel>
[[gnu::target("avx2"), gnu::flatten]] auto runOnAvx2(const Kernel& kernel) {
    return kernel(Using<Pack<4>>());
}
#endif

/// Calls `kernel(Using<P>)`, compiled for the active unit with its Pack type P.
template <class Kernel>
auto run(const Kernel& kernel) {
#ifdef MATDL_X86_DISPATCH
    if (activeUnit() == Unit::Avx512)
        return runOnAvx512(kernel);
    if (activeUnit() == Unit::Avx2)
        return runOnAvx2(kernel);
#endif
#ifdef __GNUC__
    return kernel(Using<Pack<2>>());
#else
    return kernel(Using<Pack<1>>());
#endif
}

} // namespace matdl::simd
