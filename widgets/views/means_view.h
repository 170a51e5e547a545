#pragma once

#include "widgets/views/scene_view.h"

namespace matdl {

/// The mean inequality for σ±, against the free parameter of a family of matrices.
class MeansView : public SceneView {
public:
    explicit MeansView(const Scene& scene);
    void refresh() override;

private:
    QLabel* m_landmarks = paragraph("Landmarks");
};

} // namespace matdl
