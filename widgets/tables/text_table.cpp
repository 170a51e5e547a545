#include "widgets/tables/text_table.h"

#include "widgets/editors/controls.h"
#include "widgets/editors/run_list.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QSortFilterProxyModel>

namespace matdl {

void TextTableModel::setContent(const std::vector<Column>& columns, int rows, Cells cells) {
    if (columns != m_columns || rows < m_rows) {
        beginResetModel();
        m_columns = columns;
        m_rows = rows;
        m_cells = std::move(cells);
        return endResetModel();
    }
    m_cells = std::move(cells);
    const int before = m_rows;
    if (rows > before) {
        beginInsertRows({}, before, rows - 1);
        m_rows = rows;
        endInsertRows();
    }
    if (before > 0 && !columns.empty())
        emit dataChanged(index(0, 0), index(before - 1, columnCount({}) - 1));
}

QVariant TextTableModel::data(const QModelIndex& index, int role) const {
    const bool known = role == Qt::DisplayRole || role == Qt::ToolTipRole || role == Qt::DecorationRole ||
                       role == Qt::TextAlignmentRole || role == orderRole;
    if (!index.isValid() || !known)
        return {};
    const Cell cell = m_cells(index.row(), index.column());
    switch (role) {
    case Qt::ToolTipRole:
        return plainToolTip(cell.help);
    case Qt::DecorationRole:
        return cell.swatch.isValid() ? QVariant(swatch(cell.swatch)) : QVariant();
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignVCenter | (cell.order.isValid() ? Qt::AlignRight : Qt::AlignLeft));
    case orderRole:
        return cell.order.isValid() ? cell.order : cell.text;
    default:
        return cell.text;
    }
}

QVariant TextTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount({}))
        return {};
    if (role == Qt::TextAlignmentRole && m_rows > 0)
        return data(index(0, section), role);
    return role == Qt::DisplayRole   ? m_columns[section].title
           : role == Qt::ToolTipRole ? plainToolTip(m_columns[section].help)
                                     : QVariant();
}

TextTable::TextTable(const QString& name) : content(new TextTableModel(this)) {
    withName(this, name);
    setModel(content);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setAlternatingRowColors(true);
    setShowGrid(false);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(0);
    horizontalHeader()->setDefaultSectionSize(30);
}

void TextTable::makeSortable() {
    auto* sorted = new QSortFilterProxyModel(this);
    sorted->setSourceModel(content);
    sorted->setSortRole(TextTableModel::orderRole);
    setModel(sorted);
    setSortingEnabled(true);
    sortByColumn(0, Qt::AscendingOrder);
    setAccessibleDescription("S sorts by the current column.");
}

int TextTable::contentRow(const QModelIndex& index) const {
    const auto* sorted = qobject_cast<QSortFilterProxyModel*>(model());
    return sorted ? sorted->mapToSource(index).row() : index.row();
}

void TextTable::fitColumns() {
    const int padding = fontMetrics().height();
    verticalHeader()->setDefaultSectionSize(padding + 5);
    for (int column = 0; column + 1 < model()->columnCount(); ++column)
        if (const int needed =
                std::min(std::max(sizeHintForColumn(column) + padding / 2, horizontalHeader()->sectionSizeHint(column)),
                         22 * padding);
            needed > columnWidth(column))
            setColumnWidth(column, needed);
}

void TextTable::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_S || !isSortingEnabled())
        return QTableView::keyPressEvent(event);
    const int column = std::max(currentIndex().column(), 0);
    const bool ascending = horizontalHeader()->sortIndicatorSection() == column &&
                           horizontalHeader()->sortIndicatorOrder() == Qt::AscendingOrder;
    sortByColumn(column, ascending ? Qt::DescendingOrder : Qt::AscendingOrder);
}

} // namespace matdl
