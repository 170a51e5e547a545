#include "solver/problems/analytic_objective.h"
#include "solver/problems/catalogue.h"

#include <cmath>
#include <numbers>

namespace matdl {
namespace {

/// Q turns each pair of neighbouring coordinates, (1, 2), (3, 4), ..., by the same angle.
void defineQuadratic(Problem& problem) {
    const std::size_t n = problem.dimension();
    const double condition = problem.parameters[0].value;
    const double angle = problem.parameters[1].value * std::numbers::pi / 180;
    const double c = std::cos(angle);
    const double s = std::sin(angle);
    const double spacing = n > 1 ? (condition - 1) / real(n - 1) : 0;
    // Along the slow axis with a tenth across it, which makes steepest descent zigzag for a condition near 10.
    for (std::size_t i = 0; i < n; ++i)
        problem.start[i] = std::round(1000 * (i % 2 == 0 ? -2 * c - 0.2 * s : -2 * s + 0.2 * c)) / 1000;
    problem.minimum = 0;
    problem.minimisers = {Vector(n)};
    problem.view = Box{{-2.4, 1}, {-1.7, 1.2}};
    problem.makeObjective = analyticObjective([=](ConstSpan x, auto g) {
        double f = 0;
        std::size_t i = 0;
        for (; i + 1 < n; i += 2) {
            const double u = c * x[i] + s * x[i + 1];
            const double v = c * x[i + 1] - s * x[i];
            const double du = (1 + spacing * real(i)) * u;
            const double dv = (1 + spacing * real(i + 1)) * v;
            f += (du * u + dv * v) / 2;
            g.add(i, c * du - s * dv);
            g.add(i + 1, s * du + c * dv);
        }
        if (i < n) {
            const double slope = (1 + spacing * real(i)) * x[i];
            f += slope * x[i] / 2;
            g.add(i, slope);
        }
        return f;
    });
}

} // namespace

BuiltIn quadraticProblem() {
    return {"quadratic",
            "½ xᵀQΛQᵀx, with Λ evenly spaced from 1 to the condition number and Q a rotation",
            "MatDL Workbench",
            {2, 1},
            defineQuadratic,
            {{{"condition", "Condition number of the Hessian", 10, {1, 1e16}, {1, 1e4}, Spacing::Logarithmic}, 10},
             {{"rotation", "Angle of the axes, in degrees", 30, {-360, 360}, {0, 180}}, 30}}};
}

} // namespace matdl
