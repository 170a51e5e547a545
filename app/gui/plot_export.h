#pragma once

#include "solver/support/files.h"

class QMenu;

#include <functional>

namespace matdl {

class PlotWidget;

/// As PDF, SVG or PNG, or its data as CSV, by the file's extension.
void exportPlot(const PlotWidget& plot, const Path& path);

/// Adds the commands that export and copy a plot. `target` says which plot, at the moment one is chosen.
void addPlotCommands(QMenu& menu, const std::function<PlotWidget*()>& target);

} // namespace matdl
