#include "solver/core/restart_test.h"

#include "solver/linesearch/interpolation.h"

namespace matdl {

Restart RestartTest::afterStep(RestartPolicy policy, const Geometry& at, const Trial& from, const Trial& to) {
    switch (policy) {
    case RestartPolicy::WhenNeeded:
        break;
    case RestartPolicy::Powell:
        return std::abs(at.gg - at.gy) >= 0.2 * at.gg ? Restart::Powell : Restart::None;
    case RestartPolicy::DaiKou: {
        // Conjugacy holds only if the directions started afresh inside the quadratic region. A change in f that is
        // rounding noise is no sign of having left it.
        const bool quadratic =
            parabolaMisfit(from, to) <= 1e-3 || std::abs(to.value - from.value) < 1e-11 * std::abs(from.value);
        ++m_steps;
        m_quadraticSteps = quadratic ? m_quadraticSteps + 1 : 0;
        const bool turnedQuadratic = m_quadraticSteps == 3 && m_steps > 3;
        return turnedQuadratic || m_steps >= 6 * static_cast<Count>(at.n) ? Restart::DaiKou : Restart::None;
    }
    }
    return Restart::None;
}

} // namespace matdl
