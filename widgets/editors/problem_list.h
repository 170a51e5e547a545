#pragma once

#include "solver/problems/problem.h"
#include "solver/problems/sif/folder.h"

#include <QWidget>

class QLineEdit;
class QListWidget;

namespace matdl {

/// The built-in problems, a typed formula and the files of the SIF folder, with a search over them all.
class ProblemList : public QWidget {
    Q_OBJECT

public:
    ProblemList();
    void setFiles(const std::vector<sif::Listing>& files);
    void display(const ProblemSpec& spec);
    void focusSearch();

    /// The formula that was last used, or an example.
    [[nodiscard]] const ProblemSpec& formula() const { return m_specs.front(); }

signals:
    void chosen(const matdl::ProblemSpec& spec);

private:
    void add(const ProblemSpec& spec, const QString& title, const QString& details);
    void filter();

    QLineEdit* m_search;
    QListWidget* m_list;
    std::vector<ProblemSpec> m_specs;
    std::size_t m_fixedCount = 0;
    ProblemSpec m_current;
};

} // namespace matdl
