// The search of Moré and Thuente, "Line search algorithms with guaranteed sufficient decrease" (1994).
// It departs from the paper only at non-finite trials, which it steps back from and never passes again.
#include "solver/linesearch/interpolation.h"

namespace matdl {
namespace {

constexpr double narrowestBracket = 1e-10;
constexpr double requiredShrink = 0.66;

bool strongWolfe(const SearchTask& task, const Trial& trial) {
    return task.decreasesEnough(trial) && task.flatEnough(trial);
}

/// The interval of uncertainty. The slope at `best` points into it.
struct Uncertainty {
    Trial best;
    Trial other;
    bool bracketed = false;
};

double nearerTo(double target, double a, double b) {
    return std::abs(a - target) < std::abs(b - target) ? a : b;
}
double fartherFrom(double target, double a, double b) {
    return std::abs(a - target) > std::abs(b - target) ? a : b;
}
bool slopesOppose(const Trial& a, const Trial& b) {
    return a.slope * std::copysign(1.0, b.slope) < 0;
}

/// The paper's four cases.
double chooseStep(const Uncertainty& known, const Trial& trial, Interval allowed) {
    const Trial& best = known.best;
    if (trial.value > best.value) {
        const double cubic = cubicStep(best, trial);
        const double quadratic = quadraticStep(best, trial);
        return nearerTo(best.alpha, cubic, quadratic) == cubic ? cubic : (cubic + quadratic) / 2;
    }
    if (slopesOppose(trial, best))
        return fartherFrom(trial.alpha, cubicStep(trial, best), secantStep(trial, best));

    const bool forwards = trial.alpha > best.alpha;
    const double farEnd = forwards ? allowed.high : allowed.low;
    if (std::abs(trial.slope) >= std::abs(best.slope))
        return known.bracketed ? cubicStep(trial, known.other) : farEnd;

    double cubic = cubicStep(trial, best);
    if (!(forwards ? cubic > trial.alpha : cubic < trial.alpha))
        cubic = farEnd;
    const double secant = secantStep(trial, best);
    if (!known.bracketed)
        return std::clamp(fartherFrom(trial.alpha, cubic, secant), allowed.low, allowed.high);
    const double limit = trial.alpha + requiredShrink * (known.other.alpha - trial.alpha);
    const double step = nearerTo(trial.alpha, cubic, secant);
    return forwards ? std::min(step, limit) : std::max(step, limit);
}

Trial tilted(const Trial& trial, double slope) {
    return {trial.alpha, trial.value - trial.alpha * slope, trial.slope - slope};
}

/// Takes the trial in and returns the next step, both judged on φ(α) − tilt·α.
double narrow(Uncertainty& known, const Trial& trial, double tilt, Interval allowed) {
    const Uncertainty view{tilted(known.best, tilt), tilted(known.other, tilt), known.bracketed};
    const Trial seen = tilted(trial, tilt);
    if (seen.value > view.best.value)
        known = {known.best, trial, true};
    else if (slopesOppose(seen, view.best))
        known = {trial, known.best, true};
    else
        known.best = trial;
    return chooseStep(view, seen, allowed);
}

SearchOutcome searchMoreThuente(LineFunction& line, const SearchTask& task) {
    const double armijoSlope = task.c1 * task.origin.slope;
    Uncertainty known{task.origin, task.origin};
    double alpha = task.firstStep;
    Interval allowed{0, 5 * alpha};
    Interval finite{-infinity, infinity};
    double width = infinity;
    double earlierWidth = infinity;
    bool firstStage = true;
    Retreat retreat;

    for (int count = 0; count < mostTrials && alpha != known.best.alpha; ++count) {
        const auto trial = line.valueAndSlope(alpha);
        if (!trial)
            return SearchOutcome::Interrupted;
        if (!trial->finite()) {
            (alpha > known.best.alpha ? finite.high : finite.low) = alpha;
            if (std::abs(alpha - known.best.alpha) <= narrowestBracket * alpha)
                break;
            alpha = retreat.from(alpha, known.best.alpha);
            if (!known.bracketed)
                allowed = {known.best.alpha, finite.high};
            continue;
        }
        retreat.reset();
        if (strongWolfe(task, *trial))
            return SearchOutcome::Accepted;
        const bool decreased = task.decreasesEnough(*trial);
        if (alpha >= task.largestStep && decreased && trial->slope <= armijoSlope)
            return SearchOutcome::Unbounded;

        firstStage = firstStage && !(decreased && trial->slope >= 0);
        const bool tilt = firstStage && !decreased && trial->value <= known.best.value;
        alpha = narrow(known, *trial, tilt ? armijoSlope : 0, allowed);

        const double best = known.best.alpha;
        if (known.bracketed) {
            allowed = {std::min(best, known.other.alpha), std::max(best, known.other.alpha)};
            if (allowed.size() >= requiredShrink * earlierWidth || std::isnan(alpha))
                alpha = allowed.at(0.5);
            earlierWidth = width;
            width = allowed.size();
            if (alpha <= allowed.low || alpha >= allowed.high || width <= narrowestBracket * allowed.high)
                break;
        }
        if (alpha >= finite.high || alpha <= finite.low)
            alpha = (best + std::clamp(alpha, finite.low, finite.high)) / 2;
        alpha = std::min(alpha, task.largestStep);
        if (!known.bracketed)
            allowed = {alpha + 1.1 * std::abs(alpha - best), alpha + 4 * std::abs(alpha - best)};
    }
    return SearchOutcome::Failed;
}

} // namespace

LineSearch moreThuenteSearch() {
    return {"more-thuente", "Moré–Thuente", "φ(α) ≤ φ(0) + c₁αφ′(0) and |φ′(α)| ≤ c₂|φ′(0)|", searchMoreThuente,
            strongWolfe};
}

} // namespace matdl
