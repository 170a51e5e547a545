#include "solver/core/minimiser.h"

#include "solver/linesearch/interpolation.h"
#include "solver/linesearch/probe.h"

#include "solver/support/error.h"
#include "solver/support/memory.h"
#include "solver/support/text.h"

#include <algorithm>
#include <utility>

namespace matdl {
namespace {

ConstSpan checkedStart(ConstSpan start, const Options& options) {
    options.method.validate();
    options.stopping.validate();
    if (start.empty())
        throw InputError("the start is empty; it needs at least one variable");
    requireMemory(Minimiser::footprint(start.size(), options.method), "a run of this size");
    return start;
}

bool needsStepNorm(const Options& options) {
    const auto needs = [](const Rule& rule) {
        return rule.kind().needs == Needs::StepNorm || rule.kind().needs == Needs::Formulas;
    };
    const auto& changes = options.method.changes;
    return options.detail != Detail::Basic || needs(options.method.rule) ||
           std::any_of(changes.begin(), changes.end(), [&](const RuleChange& change) { return needs(change.rule); });
}

bool representable(double squaredNorm) {
    return squaredNorm > 1e-280 && squaredNorm < 1e280;
}

/// The ϑ of the modified secant equation (Zhang, Deng and Chen, 1999). It is 0 where it would be rounding noise, and
/// leaves at least a tenth of sy.
double secantCorrection(const Trial& from, const Trial& to, double sy) {
    const double theta = 6 * (from.value - to.value) + 3 * to.alpha * (from.slope + to.slope);
    return std::abs(theta) <= 1e-10 * std::abs(from.value) || !(sy > 0) ? 0 : std::max(theta, -0.9 * sy);
}

} // namespace

double Minimiser::footprint(std::size_t n, const Method& method) {
    const int forScaling = method.scaling == Scaling::Diagonal ? DiagonalScaling::vectorCount : 0;
    return real(paddedSize(n)) * (5 + (method.memory > 0 ? 2 * (method.memory + 1) + forScaling : 0)) +
           3 * square(method.memory + 1);
}

Minimiser::Minimiser(Objective& objective, ConstSpan start, const Options& options)
    : m_options(options), m_work(checkedStart(start, options)),
      m_memory(start.size(), options.method, needsStepNorm(options)) {
    if (options.detail == Detail::SpectrumAndTrials)
        m_trials.reserve(std::size_t{3} * mostTrials);
    m_iteration.f = objective.valueAndGradient(x(), {m_work.g.data(), m_work.n});
    m_iteration.evaluations = m_evaluations = {1, 1};
    m_iteration.gradientNorm = kernels::largestEntry(gradient());
    const double reach = kernels::largestEntry(start);
    if (!std::isfinite(m_iteration.f) || !std::isfinite(m_iteration.gradientNorm) || !std::isfinite(reach)) {
        m_ending = Ending::NonFiniteStart;
        return;
    }
    m_floor = std::min(-1e100, 1e20 * m_iteration.f);
    m_longestStep = 1e50 * std::max(1.0, reach);
    m_gg = kernels::gradientProducts(m_work.g, m_work.g, m_work.d).gg;
    checkPoint();
    if (!finished())
        goDownhill(Restart::None);
}

bool Minimiser::step(Objective& objective) {
    if (finished())
        return false;
    m_trials.clear();
    Line line(objective, m_work, {0, m_iteration.f, m_along.gd},
              {m_options.stopping.budgetFor(m_work.n), m_floor, m_options.stop}, m_evaluations,
              m_options.detail == Detail::SpectrumAndTrials ? &m_trials : nullptr);
    const SearchOutcome outcome = search(line);
    const bool moved = outcome == SearchOutcome::Accepted || line.returnToBest();

    if (outcome == SearchOutcome::Unbounded || line.interruption() == Interruption::Unbounded)
        m_ending = Ending::Unbounded;
    else if (outcome == SearchOutcome::Interrupted)
        m_ending = line.interruption() == Interruption::Stopped ? Ending::Cancelled : Ending::Budget;
    else if (outcome == SearchOutcome::Failed && m_iteration.restart == Restart::SearchFailed)
        m_ending = Ending::Stalled;
    if (finished() && !moved)
        return false;

    m_iteration = {.index = m_iteration.index + 1,
                   .f = m_iteration.f,
                   .gradientNorm = m_iteration.gradientNorm,
                   .alpha = 0,
                   .evaluations = m_evaluations,
                   .seconds = m_iteration.seconds};
    m_geometry.reset();
    m_previous.reset();
    if (moved)
        moveToTrial(line);
    checkPoint();
    if (finished())
        return true;
    const Restart reason = outcome == SearchOutcome::Accepted ? followRule(line) : Restart::SearchFailed;
    if (reason != Restart::None)
        goDownhill(reason);
    return true;
}

double Minimiser::firstStep() const {
    const Method& method = m_options.method;
    const bool wellScaled = m_memory.enabled() && m_iteration.restart == Restart::None;
    const bool unitIsBlind = method.firstStep == FirstStep::Unit && m_memory.enabled() && !wellScaled;
    if (m_previous && !unitIsBlind) {
        const double guess = guessStep(method.firstStep, *m_previous, m_along.gd, std::sqrt(m_along.dd), wellScaled);
        if (guess > 0 && std::isfinite(guess))
            return guess;
    }
    if (method.firstStep == FirstStep::Unit && !m_memory.enabled())
        return 1;
    return 1 / std::abs(m_iteration.gradientNorm * m_choice.weights.onG);
}

SearchOutcome Minimiser::search(Line& line) {
    const Method& method = m_options.method;
    // Hager and Zhang's running mean of |f|, which forgets at the rate 0.7.
    m_valueWeight = 1 + 0.7 * m_valueWeight;
    const double valueScale = m_task.valueScale + (std::abs(m_iteration.f) - m_task.valueScale) / m_valueWeight;
    const double largestStep = std::min(m_longestStep / std::sqrt(m_along.dd), 1e300);
    m_task = {{0, m_iteration.f, m_along.gd},
              std::min(firstStep(), largestStep),
              largestStep,
              method.c1,
              method.c2,
              valueScale};
    if (method.firstStep == FirstStep::Probe && !probeFirstStep(line, m_task, m_previous && m_previous->wasParabola))
        return SearchOutcome::Interrupted;
    return method.search->search(line, m_task);
}

void Minimiser::moveToTrial(const Line& line) {
    std::swap(m_work.x, m_work.trialX);
    std::swap(m_work.g, m_work.trialG);
    const auto& products = line.products();
    m_iteration.f = line.held().value;
    m_iteration.alpha = line.held().alpha;
    // The root of a correctly rounded square is exact, unless the square left the range of doubles.
    m_iteration.gradientNorm =
        representable(products.largestSquare) ? std::sqrt(products.largestSquare) : kernels::largestEntry(gradient());
    m_gg = products.gg;
}

void Minimiser::checkPoint() {
    const Stopping& stopping = m_options.stopping;
    if (m_iteration.f < m_floor)
        m_ending = Ending::Unbounded;
    else if (m_iteration.gradientNorm <= stopping.gradientTolerance && m_ending != Ending::Unbounded)
        m_ending = Ending::Converged;
    else if (!finished() && stopping.iterations && m_iteration.index >= *stopping.iterations)
        m_ending = Ending::Iterations;
}

Restart Minimiser::followRule(const Line& line) {
    const Method& method = m_options.method;
    const Trial& reached = line.held();
    const double alpha = reached.alpha;
    m_previous = {alpha, m_along.gd, std::sqrt(m_along.dd), parabolaMisfit(m_task.origin, reached) < 0.02};

    kernels::GradientProducts products = line.products();
    const auto geometryOf = [&](const kernels::GradientProducts& p) {
        return Geometry{m_work.n,
                        square(alpha) * m_along.dd,
                        alpha * p.dy,
                        p.yy,
                        alpha * p.gd,
                        p.gy,
                        p.gg,
                        notANumber,
                        m_previousGg,
                        alpha,
                        m_iteration.index};
    };
    Geometry at = geometryOf(products);
    if (const Restart due = m_restartTest.afterStep(method.restart, at, m_task.origin, reached); due != Restart::None)
        return due;
    if (method.secant == Secant::Modified) {
        // y is never stored, so the correction goes into the previous gradient.
        const double shift = secantCorrection(m_task.origin, reached, at.sy) * alpha / at.ss;
        kernels::advance(m_work.trialG, std::isfinite(shift) ? -shift : 0, m_work.d, m_work.trialG);
        products = kernels::gradientProducts(m_work.g, m_work.trialG, m_work.d);
        at = geometryOf(products);
    }

    const Rule& rule = method.ruleAt(m_iteration.index);
    if (!(at.sy > 0)) {
        const bool needsNoCurvature = !m_memory.enabled() && rule.direction(at).matrix == MatrixKind::Identity;
        if (!needsNoCurvature)
            return std::isnan(at.sy) ? Restart::NonFinite : Restart::NoCurvature;
        goDownhill(Restart::None);
        return Restart::None;
    }
    if (std::exchange(m_memoryIsStale, false))
        m_memory.clear();
    if (m_memory.enabled())
        at = m_memory.push(at, m_work.d, m_work.g, m_work.trialG);
    m_choice = rule.direction(at);
    const Weights& weights = m_choice.weights;
    if (m_memory.enabled()) {
        m_along = m_memory.combine(weights, m_work.g, m_work.d);
    } else {
        const double along = m_options.detail == Detail::Basic ? notANumber : products.dy / m_along.dd;
        m_along = kernels::updateDirection(m_work.g, m_work.trialG, {weights.onG, weights.onS * alpha, weights.onY},
                                           along, m_work.d);
        at.yAcross = m_along.yAcross;
    }
    m_geometry = at;
    if (!std::isfinite(m_along.gd) || !std::isfinite(m_along.dd))
        return Restart::NonFinite;
    // A slope lost in the rounding of its own terms is no descent.
    const double terms = std::abs(weights.onG * at.gg) + std::abs(weights.onS * at.gs) + std::abs(weights.onY * at.gy);
    if (!(m_along.gd < -8 * epsilon * terms))
        return Restart::NotDescent;
    reportDirection(at.gg);
    return Restart::None;
}

void Minimiser::goDownhill(Restart reason) {
    // Only where ‖g‖² leaves the range of doubles is the direction scaled.
    const double scale = representable(m_gg) ? 1 : std::min(1 / m_iteration.gradientNorm, 1e300);
    m_along = kernels::steepestDirection(m_work.g, scale, m_work.d);
    m_choice = {.weights = {-scale, 0, 0}};
    m_iteration.restart = reason;
    m_restarts += reason == Restart::None ? 0 : 1;
    m_restartTest.restarted();
    m_memoryIsStale = true;
    reportDirection(-m_along.gd);
}

void Minimiser::reportDirection(double gg) {
    m_previousGg = m_gg;
    m_iteration.matrix = m_choice.matrix;
    m_iteration.t = m_choice.t;
    m_iteration.nu = m_choice.nu;
    m_iteration.descent = m_along.gd / gg;
    if (m_options.detail != Detail::Basic)
        m_iteration.spectrum = spectrumOf(m_choice, m_geometry ? *m_geometry : Geometry{m_work.n});
}

Vector Minimiser::term(Weights weights) const {
    PaddedVector result(m_work.g.size());
    if (m_memory.enabled())
        m_memory.combine(weights, m_work.g, result);
    else
        kernels::updateDirection(m_work.g, m_work.trialG, weights, notANumber, result);
    return {result.data(), result.data() + m_work.n};
}

void Minimiser::setSeconds(double seconds) {
    m_iteration.seconds = seconds;
    if (!finished() && m_options.stopping.seconds && seconds >= *m_options.stopping.seconds)
        m_ending = Ending::Time;
}

void Minimiser::cancel() {
    m_ending = m_ending.value_or(Ending::Cancelled);
}

void Minimiser::prepareReplay(const StopFlag& stop) {
    m_options.stop = stop;
    m_options.detail = Detail::SpectrumAndTrials;
}

Summary Minimiser::summary() const {
    const Stopping& stopping = m_options.stopping;
    const std::string norm = "‖g‖∞ = " + formatNumber(m_iteration.gradientNorm, 3);
    const auto ended = [&](Status status, const std::string& message) {
        return Summary{status,     message,       m_iteration.f,      m_iteration.gradientNorm, m_iteration.index,
                       m_restarts, m_evaluations, m_iteration.seconds};
    };
    const auto exhausted = [&](const std::string& limit) {
        return ended(Status::BudgetExhausted, "The " + limit + " ran out at " + norm + ".");
    };
    switch (m_ending.value_or(Ending::Cancelled)) {
    case Ending::Converged:
        return ended(Status::Converged,
                     norm + " is within the tolerance " + formatNumber(stopping.gradientTolerance) + ".");
    case Ending::Budget:
        return exhausted("budget of nf + 2·ng ≤ " + std::to_string(stopping.budgetFor(m_work.n)));
    case Ending::Iterations:
        return exhausted("limit of " + counted(m_iteration.index, "iteration"));
    case Ending::Time:
        return exhausted("time limit of " + formatNumber(stopping.seconds.value_or(0)) + " s");
    case Ending::Stalled:
        return ended(Status::Stalled,
                     "The line search failed twice, the second time along −g, at " + norm +
                         ": rounding hides further progress, f is not smooth here, or the gradient is wrong.");
    case Ending::Unbounded:
        return ended(Status::Unbounded, "f fell to " + formatNumber(m_iteration.f, 3) +
                                            " and kept falling: it seems to have no lower bound.");
    case Ending::NonFiniteStart:
        if (!std::isfinite(kernels::largestEntry(x())))
            return ended(Status::NonFiniteStart, "The start has an entry that is not finite.");
        return ended(Status::NonFiniteStart, std::string(std::isfinite(m_iteration.f) ? "The gradient" : "f") +
                                                 " is not finite at the start; choose another start.");
    case Ending::Cancelled:
        break;
    }
    return ended(Status::Cancelled, "Stopped on request at " + norm + ".");
}

} // namespace matdl
