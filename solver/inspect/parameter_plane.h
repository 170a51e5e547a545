#pragma once

#include "solver/rules/rule.h"

namespace matdl {

enum class PlaneMeasure { Condition, Ratio, Gap, LambdaMinus, BestValue };

/// An axis that is linear near 0 and logarithmic beyond its knee, so that it shows 0 and values of very different
/// size together. Positions run from 0 to 1.
struct SoftLogAxis {
    double knee = 1;
    double top = 1;

    [[nodiscard]] double position(double value) const { return std::asinh(value / knee) / std::asinh(top / knee); }
    [[nodiscard]] double value(double position) const { return knee * std::sinh(position * std::asinh(top / knee)); }
};

/// The (t, ν) plane of one iteration. Points hold t in x and ν in y.
struct ParameterPlane {
    struct NamedPoint {
        std::string name;
        Point at;
    };

    /// The axes reach every named rule and `own`, and bend so that those lie as far apart as they can.
    ParameterPlane(const Geometry& at, Point own);

    [[nodiscard]] Point position(Point choice) const { return {tAxis.position(choice.x), nuAxis.position(choice.y)}; }
    [[nodiscard]] Point choiceAt(Point place) const { return {tAxis.value(place.x), nuAxis.value(place.y)}; }

    /// For a ν, the t on the curve λ₋ = 0, on the paper's descent line, and on the secant line.
    [[nodiscard]] double boundaryT(double nu) const;
    [[nodiscard]] double descentT(double nu) const { return (1 - nu * geometry.sy) / 2 * geometry.yy / geometry.sy; }
    [[nodiscard]] double secantT(double nu) const { return 1 - nu * geometry.yy; }

    Geometry geometry;
    std::vector<NamedPoint> rules;
    SoftLogAxis tAxis;
    SoftLogAxis nuAxis;
};

/// Any measure but BestValue, which needs the objective.
double spectralMeasure(PlaneMeasure measure, const Geometry& at, Point choice);

} // namespace matdl
