#pragma once

#include "widgets/views/scene_view.h"

namespace matdl {

/// How one direction is built, and how the search along it went.
class StepView : public SceneView {
public:
    explicit StepView(const Scene& scene);
    void refresh() override;

private:
    QLabel* m_formula = paragraph("Direction formula");
    QLabel* m_trials = paragraph("Trials");
};

} // namespace matdl
