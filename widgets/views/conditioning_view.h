#pragma once

#include "widgets/views/scene_view.h"

namespace matdl {

/// The (t, ν) plane, and what a choice in it does to the direction and to P.
class ConditioningView : public SceneView {
    Q_OBJECT

public:
    explicit ConditioningView(const Scene& scene);
    void refresh() override;

signals:
    /// Nothing goes back to the run's own t and ν.
    void chosen(std::optional<matdl::Point> choice);
    void branchRequested();

private:
    TextEntry* choiceEntry(const QString& name, double Point::*part);

    TextEntry* m_t;
    TextEntry* m_nu;
    QPushButton* m_undo;
    QPushButton* m_branch;
    QLabel* m_numbers = paragraph("Conditioning numbers");
};

} // namespace matdl
