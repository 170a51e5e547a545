#pragma once

#include "solver/study/costs.h"
#include "solver/study/sweep.h"
#include "widgets/views/scene_view.h"

class QProgressBar;

namespace matdl {

/// The cost of the selected run's method over one or two of its settings.
class TuningView : public SceneView {
    Q_OBJECT

public:
    explicit TuningView(const Scene& scene);
    void refresh() override;

    /// Null for none.
    void display(std::shared_ptr<const Sweep> sweep, bool running);

    /// What the controls ask for. Throws an InputError if that is not valid.
    [[nodiscard]] Sweep request() const;

signals:
    void startRequested();
    void requestEdited();
    void cancelRequested();
    void opened(const matdl::Method& method);

private:
    struct AxisControls {
        QComboBox* setting;
        TextEntry* from;
        TextEntry* to;
    };

    AxisControls makeAxis(std::size_t which);
    [[nodiscard]] const NumberSetting* settingOf(std::size_t which) const;
    void resetRange(std::size_t which);
    [[nodiscard]] const CostMeasure& cost() const;
    void entryEdited();
    void showCell(std::optional<Pick> pick);

    std::vector<NumberSetting> m_settings;
    std::shared_ptr<const Sweep> m_sweep;
    bool m_running = false;
    std::array<AxisControls, 2> m_axes;
    TextEntry* m_count;
    QComboBox* m_cost;
    QPushButton* m_start;
    QProgressBar* m_progress;
    PlotWidget* m_plot;
};

QComboBox* costBox(const QString& name, const std::function<void()>& chosen);

} // namespace matdl
