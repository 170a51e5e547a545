#include "solver/problems/analytic_objective.h"
#include "solver/problems/catalogue.h"
#include "solver/problems/scalable_functions.h"
#include "solver/problems/sources.h"

namespace matdl {
namespace {

/// Entry i, from 1, of a vector of length n.
using Pattern = std::function<double(double i, double n)>;

Pattern repeating(const Vector& values) {
    return [=](double i, double) { return values[static_cast<std::size_t>(i - 1) % values.size()]; };
}

Pattern all(double value) {
    return repeating({value});
}

Vector fromPattern(const Pattern& pattern, std::size_t n) {
    Vector values(n);
    for (std::size_t i = 0; i < n; ++i)
        values[i] = pattern(real(i + 1), real(n));
    return values;
}

struct Known {
    Pattern start;
    Pattern minimiser; ///< empty if there is no closed form
    std::function<double(double n)> minimum = [](double) { return 0; };
};

template <class Function>
BuiltIn anySize(const char* name, const std::string& formula, const char* source, Sizes sizes, const Known& known,
                Function function) {
    return {name, formula, source, sizes, [=](Problem& problem) {
                const std::size_t n = problem.dimension();
                problem.start = fromPattern(known.start, n);
                problem.minimum = known.minimum(real(n));
                if (known.minimiser)
                    problem.minimisers.push_back(fromPattern(known.minimiser, n));
                if constexpr (std::is_invocable_v<Function, std::size_t>)
                    problem.makeObjective = [=] { return analyticObjective(function(n))(); }; // it needs scratch space
                else
                    problem.makeObjective = analyticObjective(function);
            }};
}

template <int Power>
BuiltIn dixmaan(const char* name, double beta, double gamma, const std::string& constants) {
    return anySize(name,
                   "1 + Σ wᵢxᵢ² + βΣ xᵢ²(xᵢ₊₁ + xᵢ₊₁²)² + γΣ xᵢ²xᵢ₊ₘ⁴ + γΣ wᵢxᵢxᵢ₊₂ₘ, with m = ⌊n/3⌋, " + constants,
                   sources::dixonMaany, {300, 3}, {all(2), all(0), [](double) { return 1; }},
                   scalable::Dixmaan<Power>{beta, gamma});
}

double hagerMinimum(double n) {
    double f = 0;
    for (std::size_t i = 1; real(i) <= n; ++i)
        f += std::sqrt(real(i)) * (1 - std::log(real(i)) / 2);
    return f;
}

} // namespace

std::vector<BuiltIn> scalableProblems() {
    using namespace sources;
    using namespace scalable;
    return {
        anySize("extended-rosenbrock", "Σ 100(x₂ᵢ − x₂ᵢ₋₁²)² + (1 − x₂ᵢ₋₁)²", moreGarbowHillstrom, {100, 2, 2},
                {repeating({-1.2, 1}), all(1)}, rosenbrock<2>),
        anySize("chained-rosenbrock", "Σ 100(xᵢ₊₁ − xᵢ²)² + (1 − xᵢ)²", andrei, {10, 2}, {repeating({-1.2, 1}), all(1)},
                rosenbrock<1>),
        anySize("extended-powell", "Σ (a + 10b)² + 5(c − d)² + (b − 2c)⁴ + 10(a − d)⁴ over blocks (a, b, c, d)",
                moreGarbowHillstrom, {100, 4, 4}, {repeating({3, -1, 0, 1}), all(0)}, powell),
        anySize("wood",
                "Σ 100(b − a²)² + (1 − a)² + 90(d − c²)² + (1 − c)² + 10(b + d − 2)² + (b − d)²/10 over blocks (a, b, "
                "c, d)",
                moreGarbowHillstrom, {4, 4, 4}, {repeating({-3, -1}), all(1)}, wood),
        anySize("trigonometric", "Σ (n − Σ cos xⱼ + i(1 − cos xᵢ) − sin xᵢ)²", moreGarbowHillstrom, {100, 1},
                {[](double, double n) { return 1 / n; }, all(0)},
                [](std::size_t n) { return Trigonometric{std::vector<Point>(n)}; }),
        anySize("arwhead", "Σ (xᵢ² + xₙ²)² − 4xᵢ + 3, i < n", cutest, {100, 2},
                {all(1), [](double i, double n) { return i < n ? 1 : 0; }}, arwhead),
        dixmaan<0>("dixmaana", 0, 0.125, "wᵢ = 1, β = 0, γ = 1/8"),
        dixmaan<0>("dixmaand", 0.26, 0.26, "wᵢ = 1, β = γ = 0.26"),
        dixmaan<1>("dixmaanf", 0.0625, 0.0625, "wᵢ = i/n, β = γ = 1/16"),
        dixmaan<2>("dixmaank", 0.125, 0.125, "wᵢ = (i/n)², β = γ = 1/8"),
        anySize("dqrtic", "Σ (xᵢ − i)⁴", cutest, {100, 1}, {all(2), [](double i, double) { return i; }}, dqrtic),
        anySize("tridia", "(x₁ − 1)² + Σ i(2xᵢ − xᵢ₋₁)²", cutest, {100, 2},
                {all(1), [](double i, double) { return std::exp2(1 - i); }}, tridia),
        anySize("liarwhd", "Σ 4(xᵢ² − x₁)² + (xᵢ − 1)²", cutest, {100, 1}, {all(4), all(1)}, liarwhd),
        anySize("nondia", "(x₁ − 1)² + Σ 100(x₁ − xᵢ²)², i < n", cutest, {100, 2}, {all(-1), all(1)}, nondia),
        anySize("nondquar", "(x₁ − x₂)² + (xₙ₋₁ − xₙ)² + Σ (xᵢ + xᵢ₊₁ + xₙ)⁴, i ≤ n − 2", cutest, {100, 3},
                {repeating({1, -1}), all(0)}, nondquar),
        anySize("tquartic", "(x₁ − 1)² + Σ (x₁² − xᵢ²)²", cutest, {100, 2}, {all(0.1), all(1)}, tquartic),
        anySize("dixon3dq", "(x₁ − 1)² + (xₙ − 1)² + Σ (xᵢ − xᵢ₊₁)², 1 < i < n", cutest, {100, 2}, {all(-1), all(1)},
                dixon3dq),
        anySize("power", "(Σ i·xᵢ²)²", cutest, {100, 1}, {all(1), all(0)}, power),
        anySize("cosine", "Σ cos(xᵢ² − xᵢ₊₁/2)", cutest, {100, 2}, {all(1), {}, [](double n) { return 1 - n; }},
                cosine),
        anySize("variably-dimensioned", "Σ (xᵢ − 1)² + S² + S⁴, with S = Σ i(xᵢ − 1)", moreGarbowHillstrom, {10, 1},
                {[](double i, double n) { return 1 - i / n; }, all(1)}, variablyDimensioned),
        anySize("broyden-tridiagonal", "Σ ((3 − 2xᵢ)xᵢ − xᵢ₋₁ − 2xᵢ₊₁ + 1)²", moreGarbowHillstrom, {100, 1},
                {all(-1), {}}, broydenTridiagonal),
        anySize("boundary-value", "Σ (2xᵢ − xᵢ₋₁ − xᵢ₊₁ + h²(xᵢ + ih + 1)³/2)², with h = 1/(n + 1)",
                moreGarbowHillstrom, {10, 1}, {[](double i, double n) { return i / (n + 1) * (i / (n + 1) - 1); }, {}},
                boundaryValue),
        anySize("dixon-price", "(x₁ − 1)² + Σ i(2xᵢ² − xᵢ₋₁)²", jamilYang, {10, 2},
                {all(1), [](double i, double) { return std::exp2(std::exp2(1 - i) - 1); }}, dixonPrice),
        anySize("raydan", "Σ i(exp xᵢ − xᵢ)/10", andrei, {100, 1},
                {all(1), all(0), [](double n) { return n * (n + 1) / 20; }}, raydan),
        anySize("hager", "Σ exp xᵢ − √i·xᵢ", andrei, {100, 1},
                {all(1), [](double i, double) { return std::log(i) / 2; }, hagerMinimum}, hager),
        anySize("perturbed-quadratic", "Σ i·xᵢ² + (Σ xᵢ)²/100", andrei, {100, 1}, {all(0.5), all(0)},
                perturbedQuadratic),
    };
}

} // namespace matdl
