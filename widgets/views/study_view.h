#pragma once

#include "solver/study/profile.h"
#include "widgets/tables/text_table.h"
#include "widgets/views/scene_view.h"

class QCheckBox;
class QTabWidget;

namespace matdl {

/// The profile, summary and table of some results.
class StudyView : public SceneView {
    Q_OBJECT

public:
    explicit StudyView(const Scene& scene);
    void refresh() override {}
    void display(Results results);

    [[nodiscard]] const Results& results() const { return m_results; }

    /// As the controls choose. They throw an InputError if there is nothing to compare.
    [[nodiscard]] CostTable costs() const;
    [[nodiscard]] Profile profile() const;

signals:
    void opened(const matdl::Instance& instance, const std::string& solver);
    void coordinatesRequested();
    void latexRequested();
    void clearRequested();

private:
    void fill();
    void fillSummary(const CostTable& table);
    void fillProblems();

    Results m_results;
    std::vector<Instance> m_listed;
    std::vector<std::string> m_listedSolvers;
    QComboBox* m_kind;
    QComboBox* m_cost;
    QComboBox* m_scale;
    QCheckBox* m_keepUnsolved;
    QTabWidget* m_pages;
    PlotWidget* m_plot;
    TextTable* m_summary = new TextTable("Study summary");
    TextTable* m_problems = new TextTable("Results by problem");
    QLabel* m_note = paragraph("Study note");
};

} // namespace matdl
