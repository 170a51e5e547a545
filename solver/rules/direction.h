#pragma once

#include "solver/rules/geometry.h"

#include <string_view>

namespace matdl {

/// Which matrix P, with d = −P·g, a direction really came from.
enum class MatrixKind : std::uint8_t {
    None, ///< the run ended here
    Identity,
    MatDl,
    ClippedDl,
    Bfgs,
    Dfp,
    RankOneInY, ///< PRP
    RankOneInG, ///< FR and DY
};

/// The matrix as a formula, for people.
std::string_view describe(MatrixKind kind);

/// d = onG·g + onS·s + onY·y.
struct Weights {
    double onG = -1;
    double onS = 0;
    double onY = 0;
};

struct Direction {
    Weights weights;
    MatrixKind matrix = MatrixKind::Identity;
    double t = notANumber;
    double nu = notANumber;
    double theta = notANumber;
};

Direction matDlDirection(const Geometry& at, double t, double nu);
Direction clippedDlDirection(const Geometry& at, double t);
Direction bfgsDirection(const Geometry& at, double theta);
Direction dfpDirection(const Geometry& at, double theta);

/// d = −g + β·(previous direction).
Direction twoTermDirection(const Geometry& at, double beta, MatrixKind matrix);

} // namespace matdl
