#include "solver/core/restart_test.h"

namespace matdl {

Restart RestartTest::afterStep(RestartPolicy policy, const Geometry& at, const Trial& from, const Trial& to) {
    switch (policy) {
    case RestartPolicy::WhenNeeded:
        break;
    case RestartPolicy::Powell:
        return std::abs(at.gg - at.gy) >= 0.2 * at.gg ? Restart::Powell : Restart::None;
    case RestartPolicy::DaiKou: {
        // On a quadratic the trapezoid rule gives the change in f exactly. Conjugacy holds only if the directions
        // started afresh inside the quadratic region.
        const double ratio = 2 * (to.value - from.value) / (to.alpha * (from.slope + to.slope));
        ++m_steps;
        m_quadraticSteps = std::abs(ratio - 1) <= 1e-3 ? m_quadraticSteps + 1 : 0;
        const bool turnedQuadratic = m_quadraticSteps == 3 && m_steps > 3;
        return turnedQuadratic || m_steps >= 6 * static_cast<Count>(at.n) ? Restart::DaiKou : Restart::None;
    }
    }
    return Restart::None;
}

} // namespace matdl
