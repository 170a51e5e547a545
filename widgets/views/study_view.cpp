#include "widgets/views/study_view.h"

#include "solver/study/statistics.h"
#include "widgets/figures/study_figures.h"
#include "widgets/views/tuning_view.h"

#include <QCheckBox>
#include <QHeaderView>
#include <QTabBar>
#include <QTabWidget>

namespace matdl {

StudyView::StudyView(const Scene& scene)
    : SceneView(scene),
      m_kind(choiceBox("Profile kind", {"Performance profile", "Data profile"}, [this](int) { fill(); })),
      m_cost(costBox("Study cost", [this] { fill(); })),
      m_scale(choiceBox("Profile scale", {"log τ", "linear τ"}, [this](int) { fill(); })),
      m_keepUnsolved(
          withName(new QCheckBox("Keep unsolved"), "Keep unsolved", "Count the instances that no solver solved")),
      m_pages(new QTabWidget), m_plot(makePlot("Profile", [this](const Scene&, Purpose) {
          try {
              return profileFigure(profile(), static_cast<Scale>(m_scale->currentIndex()));
          } catch (const InputError& error) {
              return Figure{.title = m_kind->currentText(), .message = sentence(error.what())};
          }
      })) {
    withName(m_pages->tabBar(), "Study pages");
    m_pages->setDocumentMode(true);
    m_pages->addTab(m_plot, "Profile");
    m_pages->addTab(m_summary, "Summary");
    m_pages->addTab(m_problems, "By problem");
    m_problems->makeSortable();
    for (TextTable* table : {m_summary, m_problems})
        table->horizontalHeader()->setResizeContentsPrecision(600);
    QWidget* controls = controlRow(
        {m_kind, m_cost, m_scale, m_keepUnsolved, nullptr,
         button("CSV…", "Save the profile's coordinates", [this] { emit coordinatesRequested(); }),
         button("LaTeX…", "Save the summary as a LaTeX table", [this] { emit latexRequested(); }),
         button("Clear", "Take all results off the screen; their files stay", [this] { emit clearRequested(); })});
    setLayout(oneAboveAnother({{controls}, {m_pages, 1}, {m_note}}));
    connect(m_keepUnsolved, &QCheckBox::toggled, this, &StudyView::fill);
    connect(m_pages, &QTabWidget::currentChanged, this, &StudyView::fill);
    const auto open = [this](const QModelIndex& index) {
        emit opened(
            Instance(m_listed[m_problems->contentRow(index)]),
            std::string(m_listedSolvers[std::clamp<int>(index.column() - 2, 0, std::ssize(m_listedSolvers) - 1)]));
    };
    connect(m_problems, &QTableView::activated, this, open);
    fill();
}

CostTable StudyView::costs() const {
    if (m_results.rows.empty())
        throw InputError("there are no results yet. Choose solvers and problems, then press Run study");
    return {m_results,
            {&costMeasures()[m_cost->currentIndex()],
             m_keepUnsolved->isChecked() ? Unsolved::Kept : Unsolved::LeftOut,
             {}}};
}

Profile StudyView::profile() const {
    return {costs(), static_cast<ProfileKind>(m_kind->currentIndex())};
}

void StudyView::display(Results results) {
    m_results = std::move(results);
    fill();
}

void StudyView::fill() {
    m_plot->resetZoom();
    m_note->setVisible(m_pages->currentWidget() != m_plot);
    try {
        if (m_pages->currentWidget() == m_summary)
            fillSummary(costs());
        else if (m_pages->currentWidget() == m_problems)
            fillProblems();
    } catch (const InputError& error) {
        m_summary->content->setContent({}, 0, {});
        m_note->setText(sentence(error.what()));
    }
}

void StudyView::fillSummary(const CostTable& table) {
    const auto cells = summaryCells(summarise(table));
    std::vector<TextTableModel::Column> columns;
    for (const std::string& title : cells.front())
        columns.push_back({qt(title)});
    m_summary->content->setContent(columns, static_cast<int>(cells.size()) - 1, [cells](int solver, int column) {
        return TextTableModel::Cell{
            qt(cells[solver + 1][column]), {}, column == 0 ? QColor(runColours[solver % runColours.size()]) : QColor()};
    });
    m_summary->fitColumns();
    m_note->setText(qt(table.caption()) + " ρ(1) is the share of instances on which a solver is cheapest. Cost is the "
                                          "geometric mean against the first solver, where both solve. "
                                          "In brackets are 95% bootstrap intervals over problems: a ratio whose "
                                          "interval holds 1, or a difference whose interval holds 0, may be noise.");
}

void StudyView::fillProblems() {
    using Cell = TextTableModel::Cell;
    const CostMeasure& measure = costMeasures()[m_cost->currentIndex()];
    m_listedSolvers = m_results.solvers();
    m_listed.clear();
    std::map<Instance, std::size_t> places;
    auto rows = std::make_shared<std::vector<std::vector<Cell>>>();
    for (const ResultRow& result : m_results.rows) {
        const auto [place, isNew] = places.try_emplace(result.instance, rows->size());
        if (isNew) {
            m_listed.push_back(result.instance);
            rows->push_back(
                {{qt(result.instance.label())}, {QString::number(result.instance.n), real(result.instance.n)}});
            rows->back().resize(3 + m_listedSolvers.size(), {{}, infinity});
        }
        const double cost = measure.of(result);
        const auto column =
            std::find(m_listedSolvers.begin(), m_listedSolvers.end(), result.solver) - m_listedSolvers.begin();
        (*rows)[place->second][2 + column] = {result.solved() ? number(cost, 8) : qt(result.status).replace('_', ' '),
                                              result.solved() && cost >= 0 ? cost : infinity,
                                              {},
                                              qt(result.message)};
    }
    std::vector<TextTableModel::Column> columns{{"Problem"}, {"n"}};
    for (const std::string& solver : m_listedSolvers)
        columns.push_back({qt(solver)});
    columns.emplace_back(); // takes up the spare width
    m_problems->content->setContent(columns, static_cast<int>(rows->size()),
                                    [rows](int instance, int column) { return (*rows)[instance][column]; });
    m_problems->fitColumns();
    m_note->setText("Cost: " + qt(measure.title) + ". Double-click a cell, or press Enter, to open that run.");
}

} // namespace matdl
