#include "solver/spectrum/means.h"

#include "solver/spectrum/spectrum.h"

namespace matdl {

Means meansAt(MeanFamily family, const Geometry& at, double parameter) {
    const Direction direction = family == MeanFamily::DaiLiao ? matDlDirection(at, parameter, 0)
                                : family == MeanFamily::Bfgs  ? bfgsDirection(at, parameter)
                                                              : dfpDirection(at, parameter);
    const Spectrum spectrum = spectrumOf(direction, at);
    const double a = spectrum.sigmaMinus;
    const double b = spectrum.sigmaPlus;
    return {2 * a * b / (a + b), std::sqrt(a * b), (a + b) / 2, std::sqrt((a * a + b * b) / 2)};
}

std::vector<Landmark> landmarks(MeanFamily family, const Geometry& at) {
    const double ratio = std::sqrt(at.yy / at.ss);
    const double gap = at.sy / at.ss;
    const Landmark shorter{"θ* = sy/yy", at.sy / at.yy};
    const Landmark longer{"θ⋆ = ss/sy", at.ss / at.sy};
    switch (family) {
    case MeanFamily::DaiLiao:
        return {{"t* = ‖y‖/‖s‖", ratio}, {"t⋆ = sy/ss", gap}, {"t⁺ = t* + t⋆", ratio + gap}};
    case MeanFamily::Bfgs:
        return {shorter, longer};
    case MeanFamily::Dfp:
        return {longer, shorter};
    }
    return {};
}

} // namespace matdl
