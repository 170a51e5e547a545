#pragma once

#include "widgets/plot/panel_painter.h"
#include "widgets/scene.h"

namespace matdl {

Figure convergenceFigure(const Scene& scene, Purpose purpose, const std::optional<Box>& zoom);
Figure spectrumFigure(const Scene& scene, Purpose purpose, const std::optional<Box>& zoom);

Mark convergenceMark(const Scene& scene, Pick pick);
Mark spectrumMark(const Scene& scene, Pick pick);

} // namespace matdl
