#include "solver/linesearch/first_step.h"

#include "solver/linesearch/interpolation.h"

namespace matdl {

double guessStep(FirstStep choice, const PreviousSearch& previous, double slope, double directionNorm,
                 bool wellScaled) {
    switch (choice) {
    case FirstStep::SameSlope:
        return previous.alpha * previous.slope / slope;
    case FirstStep::SameLength:
        return previous.alpha * previous.directionNorm / directionNorm;
    case FirstStep::Unit:
        return 1;
    case FirstStep::Probe:
        return wellScaled ? 1 : previous.alpha * previous.slope / slope;
    }
    return 1;
}

std::optional<double> probeStep(LineFunction& line, const SearchTask& task) {
    const Trial& origin = task.origin;
    const double alpha = task.firstStep;
    if (-origin.slope * alpha <= 1e-12 * std::abs(origin.value))
        return alpha;
    const auto probe = line.valueOnly(alpha);
    if (!probe)
        return std::nullopt;
    if (!std::isfinite(probe->value))
        return alpha / 10;
    const double step = quadraticStep(origin, *probe);
    if (!(step > 0))
        return 4 * alpha;
    return std::clamp(step, 1e-3 * alpha, 1e3 * alpha);
}

} // namespace matdl
