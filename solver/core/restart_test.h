#pragma once

#include "solver/core/iteration.h"
#include "solver/method/method.h"

namespace matdl {

/// Decides on the restarts that a policy asks for.
class RestartTest {
public:
    /// Call once after each step, which went from `from` to `to` along the line.
    Restart afterStep(RestartPolicy policy, const Geometry& at, const Trial& from, const Trial& to);
    void restarted() { *this = {}; }

private:
    Count m_steps = 0;
    Count m_quadraticSteps = 0;
};

} // namespace matdl
