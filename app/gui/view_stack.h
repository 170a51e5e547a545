#pragma once

#include "app/gui/workbench.h"

#include <QStackedWidget>

namespace matdl {

class PlotWidget;
class SceneView;
class StudyView;
class TuningView;

/// The views, tied to the workbench; the session says which one shows.
class ViewStack : public QStackedWidget {
public:
    explicit ViewStack(Workbench& workbench);

    [[nodiscard]] SceneView& current() const;

    /// The plot with the focus, or else the view's first; null if none is showing.
    [[nodiscard]] PlotWidget* activePlot() const;

    void setControlsVisible(bool visible);

    TuningView* const tuning;
    StudyView* const study;

private:
    void refresh();
    void requestTerrain();

    Workbench& m_workbench;
    std::vector<SceneView*> m_views;
};

/// Selects a run and moves the timeline.
void goTo(Workbench& workbench, Pick pick);

} // namespace matdl
