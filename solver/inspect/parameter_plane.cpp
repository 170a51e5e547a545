#include "solver/inspect/parameter_plane.h"

#include "solver/spectrum/spectrum.h"

#include <algorithm>

namespace matdl {
namespace {

SoftLogAxis spreadingAxis(Vector values) {
    std::erase_if(values, [](double value) { return !(value >= 0) || std::isinf(value); });
    values.push_back(0);
    std::sort(values.begin(), values.end());
    const double largest = values.back();
    SoftLogAxis best;
    double bestScore = -infinity;
    for (int halvings = 0; halvings < 100; ++halvings) {
        SoftLogAxis axis{std::ldexp(largest, -halvings), largest};
        axis.top = axis.value(1.12);
        double score = 0;
        for (std::size_t i = 1; i < values.size(); ++i)
            score += std::log(axis.position(values[i]) - axis.position(values[i - 1]) + 0.01);
        if (score > bestScore) {
            bestScore = score;
            best = axis;
        }
    }
    return best;
}

} // namespace

ParameterPlane::ParameterPlane(const Geometry& at, Point own) : geometry(at) {
    Vector ts{own.x};
    Vector nus{own.y};
    for (const RuleKind& kind : ruleKinds()) {
        const Rule rule(kind);
        const Direction direction = rule.direction(at);
        const bool byHand = kind.parameters.size() > 1 || kind.needs == Needs::Formulas;
        const bool repeats = std::any_of(rules.begin(), rules.end(), [&](const NamedPoint& other) {
            return !kind.parameters.empty() && other.at == Point{direction.t, direction.nu};
        });
        if (direction.matrix != MatrixKind::MatDl || byHand || repeats)
            continue;
        rules.push_back({rule.name(), {direction.t, direction.nu}});
        ts.push_back(direction.t);
        nus.push_back(direction.nu);
    }
    tAxis = spreadingAxis(ts);
    nuAxis = spreadingAxis(nus);
}

// λ₋·λ₊ = t·ss/sy + μ − tan²·(1 − μ)²/4, with μ = ν·sy.
double ParameterPlane::boundaryT(double nu) const {
    const double mu = nu * geometry.sy;
    return (square(geometry.tangent() * (1 - mu)) / 4 - mu) * geometry.sy / geometry.ss;
}

double spectralMeasure(PlaneMeasure measure, const Geometry& at, Point choice) {
    const Spectrum spectrum = spectrumOf(matDlDirection(at, choice.x, choice.y), at);
    switch (measure) {
    case PlaneMeasure::Condition:
        return spectrum.condition;
    case PlaneMeasure::Ratio:
        return spectrum.sigmaPlus / spectrum.sigmaMinus;
    case PlaneMeasure::Gap:
        return spectrum.sigmaPlus - spectrum.sigmaMinus;
    case PlaneMeasure::LambdaMinus:
        return spectrum.lambdaMinus;
    case PlaneMeasure::BestValue:
        break;
    }
    return notANumber;
}

} // namespace matdl
