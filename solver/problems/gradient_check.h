#pragma once

#include "solver/problems/problem.h"

namespace matdl {

struct GradientCheck {
    struct Mismatch {
        std::size_t variable; ///< counted from 1
        double gradient;
        double differences;
        bool atGivenPoint;
    };

    std::size_t checked = 0;          ///< entries that differences could estimate
    std::vector<Mismatch> mismatches; ///< the worst first
    std::vector<std::string> wrongDerivatives;

    [[nodiscard]] bool passed() const { return checked > 0 && mismatches.empty() && wrongDerivatives.empty(); }

    /// A few lines for people.
    [[nodiscard]] std::string report() const;
};

/// Compares the gradient with extrapolated central differences, at x and at a point near it, where errors that
/// vanish at a round start show. Of a large problem it samples 200 entries. At a kink, the slope of either side passes.
GradientCheck checkGradient(const Problem& problem, ConstSpan x, const StopFlag& stop = {});

} // namespace matdl
