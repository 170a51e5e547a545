#include "widgets/editors/run_list.h"

#include "widgets/editors/controls.h"

#include <QListWidget>

namespace matdl {

QIcon swatch(const QColor& colour) {
    QPixmap pixmap(12, 12);
    pixmap.fill(colour);
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

RunList::RunList()
    : m_list(withName(new QListWidget, "Runs")),
      m_remove(button("Remove", "Remove the selected run", [this] { emit removeRequested(); })) {
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_list);
    QPushButton* add = button("Add", "Add a run to compare with", [this] { emit addRequested(); });
    layout->addLayout(row(
        {add, m_remove, button("Colour…", "Choose the selected run's colour", [this] { emit colourRequested(); })}));
    connect(m_list, &QListWidget::currentRowChanged, this, [this](int run) {
        if (run >= 0)
            emit selected(run);
    });
    connect(m_list, &QListWidget::itemChanged, this, [this](QListWidgetItem* item) {
        emit visibilityChosen(m_list->row(item), item->checkState() == Qt::Checked);
    });
}

void RunList::display(const std::vector<RunScene>& runs, std::size_t selected) {
    const QSignalBlocker quiet(m_list);
    while (m_list->count() > std::ssize(runs))
        delete m_list->item(m_list->count() - 1);
    for (int i = 0; i < std::ssize(runs); ++i) {
        QListWidgetItem* item = i < m_list->count() ? m_list->item(i) : new QListWidgetItem(m_list);
        item->setText(runs[i].name());
        item->setToolTip(plainToolTip(runs[i].name(Purpose::Picture)));
        item->setIcon(swatch(runs[i].colour));
        item->setCheckState(runs[i].visible ? Qt::Checked : Qt::Unchecked);
    }
    m_list->setCurrentRow(static_cast<int>(selected));
    m_list->setFixedHeight(std::clamp(m_list->count(), 2, 5) * m_list->sizeHintForRow(0) + 2 * m_list->frameWidth() +
                           2);
    m_remove->setEnabled(runs.size() > 1);
}

} // namespace matdl
