#include "app/gui/view_stack.h"

#include "app/gui/plot_export.h"
#include "widgets/views/conditioning_view.h"
#include "widgets/views/means_view.h"
#include "widgets/views/solve_view.h"
#include "widgets/views/step_view.h"
#include "widgets/views/study_view.h"
#include "widgets/views/tuning_view.h"

#include <QMenu>

namespace matdl {

void goTo(Workbench& workbench, Pick pick) {
    if (pick.run != workbench.session().view.run)
        workbench.edit([&](Session& session) { session.view.run = pick.run; });
    if (pick.iteration != workbench.runs().playhead())
        workbench.transport([&](RunController& runs) { runs.seek(pick.iteration); });
}

ViewStack::ViewStack(Workbench& workbench)
    : tuning(new TuningView(workbench.scene())), study(new StudyView(workbench.scene())), m_workbench(workbench) {
    const Scene& scene = workbench.scene();
    auto* solve = new SolveView(scene);
    auto* conditioning = new ConditioningView(scene);
    m_views = {solve, conditioning, new MeansView(scene), new StepView(scene), tuning, study};
    for (SceneView* view : m_views) {
        addWidget(view);
        connect(view, &SceneView::optionsChosen, this, [this](const ViewOptions& options) {
            const bool otherSlice = options.slice != m_workbench.session().view.slice ||
                                    options.coordinates != m_workbench.session().view.coordinates;
            const bool otherAxes = options.ordinate != m_workbench.session().view.ordinate ||
                                   options.abscissa != m_workbench.session().view.abscissa ||
                                   options.scale != m_workbench.session().view.scale;
            if (otherSlice || otherAxes)
                current().resetZoom();
            m_workbench.edit([&](Session& session) {
                const std::size_t run = session.view.run;
                session.view = options;
                session.view.run = run;
            });
        });
        if (view->terrainPlot())
            connect(view->terrainPlot(), &PlotWidget::frameChanged, this, &ViewStack::requestTerrain);
    }
    for (PlotWidget* plot : findChildren<PlotWidget*>()) {
        plot->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(plot, &QWidget::customContextMenuRequested, plot, [plot](QPoint at) {
            QMenu menu(plot);
            addPlotCommands(menu, [plot] { return plot; });
            menu.addAction("Reset &zoom", plot, &PlotWidget::resetZoom);
            menu.exec(plot->mapToGlobal(at));
        });
    }
    connect(solve, &SolveView::picked, this, [this](Pick pick) { goTo(m_workbench, pick); });
    connect(solve, &SolveView::startMoved, &workbench, &Workbench::moveStart);
    connect(conditioning, &ConditioningView::chosen, &workbench, &Workbench::choose);
    connect(conditioning, &ConditioningView::branchRequested, &workbench, &Workbench::branch);
    connect(&workbench, &Workbench::sceneChanged, this, &ViewStack::refresh);
    connect(&workbench, &Workbench::problemReplaced, this, [this] {
        for (SceneView* view : m_views)
            view->resetZoom();
    });
}

SceneView& ViewStack::current() const {
    return *m_views[currentIndex()];
}

PlotWidget* ViewStack::activePlot() const {
    PlotWidget* first = nullptr;
    for (PlotWidget* plot : current().findChildren<PlotWidget*>())
        if (plot->isVisible() && (!first || window()->focusWidget() == plot))
            first = plot;
    return first;
}

void ViewStack::setControlsVisible(bool visible) {
    for (SceneView* view : m_views)
        view->setControlsVisible(visible);
}

void ViewStack::refresh() {
    setCurrentIndex(static_cast<int>(m_workbench.scene().view.view));
    current().refresh();
    requestTerrain();
}

void ViewStack::requestTerrain() {
    if (const PlotWidget* plot = current().terrainPlot(); plot && plot->isVisible() && plot->figure().message.isEmpty())
        m_workbench.showTerrain(plot->frame().view);
}

} // namespace matdl
