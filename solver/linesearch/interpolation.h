#pragma once

#include "solver/linesearch/line_search.h"

#include <algorithm>

namespace matdl {

/// Minimiser of the parabola with a's value and slope and b's value.
inline double quadraticStep(const Trial& a, const Trial& b) {
    const double width = b.alpha - a.alpha;
    return a.alpha + width / 2 * (a.slope / ((a.value - b.value) / width + a.slope));
}

/// How far φ is from a parabola between a and b: on one, the trapezoid rule gives its change exactly.
inline double parabolaMisfit(const Trial& a, const Trial& b) {
    return std::abs(2 * (b.value - a.value) / ((b.alpha - a.alpha) * (a.slope + b.slope)) - 1);
}

/// Zero of the line through both slopes.
inline double secantStep(const Trial& a, const Trial& b) {
    return a.alpha + a.slope / (a.slope - b.slope) * (b.alpha - a.alpha);
}

/// Local minimiser of the cubic with both values and slopes; NaN if it has none.
inline double cubicStep(const Trial& a, const Trial& b) {
    const double width = b.alpha - a.alpha;
    const double theta = 3 * (a.value - b.value) / width + a.slope + b.slope;
    const double scale = std::max({std::abs(theta), std::abs(a.slope), std::abs(b.slope)});
    const double discriminant = square(theta / scale) - (a.slope / scale) * (b.slope / scale);
    if (!(discriminant > 0))
        return notANumber;
    const double gamma = std::copysign(scale * std::sqrt(discriminant), width);
    return a.alpha + width * ((gamma - a.slope) + theta) / (((gamma - a.slope) + gamma) + b.slope);
}

/// Steps back from trials where φ is not finite: by half at first, and ever faster while they keep coming.
class Retreat {
public:
    double from(double bad, double good) {
        const double step = good + m_fraction * (bad - good);
        m_fraction = std::max(square(m_fraction), 1e-8);
        return step;
    }
    void reset() { m_fraction = 0.5; }

private:
    double m_fraction = 0.5;
};

} // namespace matdl
