#pragma once

#include "solver/core/minimise.h"
#include "solver/method/method_text.h"
#include "solver/problems/problem.h"

#include <cmath>
#include <random>

namespace matdl::test {

/// The same numbers with every standard library, which its distributions do not promise.
class SeededNumbers {
public:
    explicit SeededNumbers(std::uint64_t seed) : m_engine(seed) {}

    double between(double low, double high) { return low + (high - low) * std::ldexp(real(m_engine() >> 11), -53); }

    Vector vector(std::size_t n) {
        Vector values(n);
        for (double& value : values)
            value = between(-1, 1);
        return values;
    }

private:
    std::mt19937_64 m_engine;
};

struct FinishedRun : Summary {
    Vector x;
};

inline FinishedRun runFromStart(const Problem& problem, const Options& options, const Observer& observer = {}) {
    Vector x = problem.start;
    const Summary summary = minimise(*problem.makeObjective(), x, options, observer);
    return {summary, x};
}

/// Between them these reach every line search, first step, restart policy and secant equation, and the memory.
inline std::vector<std::string> variedMethods() {
    return {"MatDL-fact-0.01",
            "best",
            "best-memoryless",
            "L-BFGS",
            "HZ:search=approximate-wolfe:first-step=length:restart=powell",
            "PRP+:search=exact:first-step=unit",
            "DK:search=armijo",
            "MatDL-rho-2:secant=modified:memory=3",
            "MatDL-formula:t=sqrt(yy/ss):nu=0.1/sy:then=ZZL@4"};
}

/// The largest difference between two problems' values and gradients at x, relative where those are above 1.
inline double largestDifference(const Problem& a, const Problem& b, ConstSpan x) {
    Vector first(x.size());
    Vector second(x.size());
    const double f = a.makeObjective()->valueAndGradient(x, first);
    const double expected = b.makeObjective()->valueAndGradient(x, second);
    first.insert(first.end(), {f, a.makeObjective()->value(x)});
    second.insert(second.end(), {expected, expected});
    double largest = 0;
    for (std::size_t i = 0; i < first.size(); ++i) {
        const double difference = std::abs(first[i] - second[i]) / std::max(1.0, std::abs(second[i]));
        largest = std::isnan(difference) ? infinity : std::max(largest, difference);
    }
    return largest;
}

} // namespace matdl::test
