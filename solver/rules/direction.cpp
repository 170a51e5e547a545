#include "solver/rules/direction.h"

namespace matdl {

std::string_view describe(MatrixKind kind) {
    switch (kind) {
    case MatrixKind::None:
        return "no direction";
    case MatrixKind::Identity:
        return "P = I";
    case MatrixKind::MatDl:
        return "P = I − syᵀ/sᵀy + (tI + νyyᵀ)ssᵀ/sᵀy";
    case MatrixKind::ClippedDl:
        return "P = I + t·ssᵀ/sᵀy (gᵀy clipped to 0)";
    case MatrixKind::Bfgs:
        return "P = BFGS update of θI";
    case MatrixKind::Dfp:
        return "P = DFP update of θI";
    case MatrixKind::RankOneInY:
        return "P = I − β·dyᵀ/gᵀy";
    case MatrixKind::RankOneInG:
        return "P = I − β·dgᵀ/‖g‖²";
    }
    return {};
}

Direction matDlDirection(const Geometry& at, double t, double nu) {
    return {{-1, (at.gy - t * at.gs) / at.sy, -nu * at.gs}, MatrixKind::MatDl, t, nu};
}

Direction clippedDlDirection(const Geometry& at, double t) {
    if (at.gy >= 0)
        return matDlDirection(at, t, 0);
    return {{-1, -t * at.gs / at.sy, 0}, MatrixKind::ClippedDl, t, 0};
}

Direction bfgsDirection(const Geometry& at, double theta) {
    const double along = at.gs / at.sy;
    return {.weights = {-theta, theta * at.gy / at.sy - (1 + theta * at.yy / at.sy) * along, theta * along},
            .matrix = MatrixKind::Bfgs,
            .theta = theta};
}

Direction dfpDirection(const Geometry& at, double theta) {
    return {.weights = {-theta, -at.gs / at.sy, theta * at.gy / at.yy}, .matrix = MatrixKind::Dfp, .theta = theta};
}

Direction twoTermDirection(const Geometry& at, double beta, MatrixKind matrix) {
    return {.weights = {-1, beta / at.alpha, 0}, .matrix = matrix};
}

} // namespace matdl
