#pragma once

#include "solver/support/numbers.h"

#include <Eigen/Core>

namespace matdl {

/// Eigen vectors over the same memory, without a copy.
inline Eigen::Map<const Eigen::VectorXd> view(ConstSpan values) {
    return {values.data(), static_cast<Eigen::Index>(values.size())};
}
inline Eigen::Map<Eigen::VectorXd> edit(Span values) {
    return {values.data(), static_cast<Eigen::Index>(values.size())};
}

} // namespace matdl
