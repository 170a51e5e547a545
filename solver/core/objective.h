#pragma once

#include "solver/support/numbers.h"

namespace matdl {

/// A smooth function. One thread at a time evaluates an objective, so it may keep scratch space.
/// Outside its domain it returns NaN or infinity.
class Objective {
public:
    virtual ~Objective() = default;

    /// Returns f(x) and writes every entry of the gradient.
    virtual double valueAndGradient(ConstSpan x, Span gradient) = 0;

    /// f(x) alone. Override it where that is cheaper.
    virtual double value(ConstSpan x) {
        m_unusedGradient.resize(x.size());
        return valueAndGradient(x, m_unusedGradient);
    }

private:
    Vector m_unusedGradient;
};

} // namespace matdl
