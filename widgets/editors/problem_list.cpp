#include "widgets/editors/problem_list.h"

#include "solver/problems/catalogue.h"
#include "widgets/editors/controls.h"

#include <QListWidget>

namespace matdl {

ProblemList::ProblemList()
    : m_search(withName(new QLineEdit, "Search problems")), m_list(withName(new QListWidget, "Problems")) {
    m_search->setPlaceholderText("Search by name, size or source");
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setMinimumHeight(5 * fontMetrics().height());
    m_list->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_search);
    layout->addWidget(m_list, 1);

    add({ProblemSpec::Kind::Formula, "(1 - x)^2 + a(y - sin(2x))^2", {}, {{"a", 5}}}, "Your own formula…",
        "Type f; the gradient is exact");
    for (const BuiltIn& entry : builtIns())
        add({ProblemSpec::Kind::BuiltIn, entry.name},
            qt(entry.name + "   (" + (entry.scalable() ? "any n" : "n = " + std::to_string(entry.sizes.initial)) + ")"),
            qt(entry.formula + "\n" + entry.source));
    m_fixedCount = m_specs.size();

    connect(m_search, &QLineEdit::textChanged, this, &ProblemList::filter);
    connect(m_search, &QLineEdit::returnPressed, this, [this] {
        for (int i = 0; i < m_list->count(); ++i)
            if (!m_list->isRowHidden(i))
                return m_list->setCurrentRow(i);
    });
    connect(m_list, &QListWidget::currentRowChanged, this, [this](int index) {
        if (index >= 0)
            emit chosen(ProblemSpec(m_specs[index]));
    });
}

void ProblemList::add(const ProblemSpec& spec, const QString& title, const QString& details) {
    m_specs.push_back(spec);
    auto* item = new QListWidgetItem(title, m_list);
    item->setToolTip(plainToolTip(details));
    item->setData(Qt::UserRole, QString(title + " " + details).simplified());
}

void ProblemList::setFiles(const std::vector<sif::Listing>& files) {
    const QSignalBlocker quiet(m_list);
    for (; m_specs.size() > m_fixedCount; m_specs.pop_back())
        delete m_list->item(m_list->count() - 1);
    for (const sif::Listing& file : files) {
        const std::string size = !file.error.empty() ? ", cannot be opened"
                                 : file.n > 0        ? ", n = " + std::to_string(file.n)
                                                     : "";
        add({ProblemSpec::Kind::Sif, toUtf8(file.path)}, qt(file.name + "   (SIF" + size + ")"),
            qt(file.error + file.description));
    }
    filter();
    display(ProblemSpec(m_current));
}

void ProblemList::filter() {
    const QSignalBlocker quiet(m_list);
    for (int i = 0; i < m_list->count(); ++i)
        m_list->setRowHidden(i, !m_list->item(i)
                                     ->data(Qt::UserRole)
                                     .toString()
                                     .contains(m_search->text().simplified(), Qt::CaseInsensitive));
}

void ProblemList::display(const ProblemSpec& spec) {
    m_current = spec;
    if (spec.kind == ProblemSpec::Kind::Formula)
        m_specs.front() = spec;
    const auto found = std::find_if(m_specs.begin(), m_specs.end(), [&](const ProblemSpec& entry) {
        return entry.kind == spec.kind && entry.source == spec.source;
    });
    const QSignalBlocker quiet(m_list);
    m_list->setCurrentRow(found == m_specs.end() ? -1 : static_cast<int>(found - m_specs.begin()));
}

void ProblemList::focusSearch() {
    m_search->setFocus();
    m_search->selectAll();
}

} // namespace matdl
