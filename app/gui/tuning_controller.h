#pragma once

#include "app/gui/workbench.h"
#include "solver/study/sweep.h"

namespace matdl {

class TuningView;

/// Runs the sweeps that the Tuning view asks for, and drops one that no longer fits the session.
class TuningController : public QObject {
public:
    TuningController(Workbench& workbench, TuningView& view);

private:
    void start();
    void startIfCheap();
    void followSession();
    [[nodiscard]] bool fits() const;

    Workbench& m_workbench;
    TuningView& m_view;
    Task<Sweep> m_task;
    std::shared_ptr<const Sweep> m_sweep;
    RunRequest m_swept;
};

} // namespace matdl
