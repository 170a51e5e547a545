#pragma once

#include "solver/rules/geometry.h"

#include <array>
#include <string_view>

namespace matdl {

/// The harmonic, geometric, arithmetic and quadratic means of two numbers, in ascending order.
using Means = std::array<double, 4>;
inline constexpr std::array<std::string_view, 4> meanNames{"HM", "GM", "AM", "QM"};

struct MeanPair {
    std::size_t larger;
    std::size_t smaller;
};

inline constexpr std::array<MeanPair, 6> meanRatios{{{1, 0}, {2, 1}, {3, 2}, {2, 0}, {3, 1}, {3, 0}}};
inline constexpr std::array<MeanPair, 3> meanSquaredDifferences{{{2, 1}, {3, 2}, {3, 1}}};

/// A matrix with one free parameter: t for Dai–Liao, θ for memoryless BFGS and DFP.
enum class MeanFamily { DaiLiao, Bfgs, Dfp };

/// The means of σ±, which for BFGS and DFP are the eigenvalues.
Means meansAt(MeanFamily family, const Geometry& at, double parameter);

struct Landmark {
    std::string_view name;
    double parameter;
};

/// The closed-form choices of the parameter. The first minimises all six ratios; for Dai–Liao the second minimises
/// the squared differences.
std::vector<Landmark> landmarks(MeanFamily family, const Geometry& at);

} // namespace matdl
