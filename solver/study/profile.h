#pragma once

#include "solver/study/costs.h"

namespace matdl {

enum class ProfileKind {
    Performance, ///< Dolan–Moré: the share of instances solved within τ times the least cost
    Data,        ///< Moré–Wild: the share solved within a cost of τ·(n + 1)
};

/// Step functions that are constant from each τ to the next.
struct Profile {
    Profile(const CostTable& table, ProfileKind kind);

    [[nodiscard]] double at(std::size_t solver, double where) const;
    [[nodiscard]] std::string csv() const;

    ProfileKind kind;
    std::vector<std::string> solvers;
    std::string caption;
    Vector tau;
    std::vector<Vector> rho; ///< for each solver, for each τ
};

} // namespace matdl
