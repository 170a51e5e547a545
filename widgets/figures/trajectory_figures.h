#pragma once

#include "widgets/plot/panel_painter.h"
#include "widgets/scene.h"

namespace matdl {

/// Paths over the contours of f; for n = 1, over its graph.
Figure trajectoryFigure(const Scene& scene, Purpose purpose);
Mark trajectoryMark(const Scene& scene, Pick pick);

/// Close-ups of the inspected iteration: the run's direction beside the one being tried, and d from its terms.
Figure directionFigure(const Scene& scene, Purpose purpose);
Figure termsFigure(const Scene& scene, Purpose purpose);

} // namespace matdl
