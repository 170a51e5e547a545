#pragma once

#include "solver/support/numbers.h"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace matdl::bench {

inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

template <class Action>
double secondsFor(Action&& action) {
    const double started = now();
    action();
    return now() - started;
}

inline double quantile(Vector values, double share) {
    std::sort(values.begin(), values.end());
    return values.empty() ? notANumber : values[std::lround(share * real(values.size() - 1))];
}

inline double median(const Vector& values) {
    return quantile(values, 0.5);
}

inline double geometricMean(const Vector& values) {
    double sum = 0;
    for (const double value : values)
        sum += std::log(value);
    return std::exp(sum / real(values.size()));
}

} // namespace matdl::bench
