#pragma once

#include <QAbstractTableModel>
#include <QTableView>

#include <functional>

namespace matdl {

/// A read-only table whose cells a function supplies on demand, so that a million rows cost nothing.
class TextTableModel : public QAbstractTableModel {
public:
    struct Column {
        QString title;
        QString help;

        bool operator==(const Column&) const = default;
    };
    struct Cell {
        QString text;
        QVariant order; ///< what a number sorts by; text has none
        QColor swatch;
        QString help;
    };
    using Cells = std::function<Cell(int row, int column)>;

    static constexpr int orderRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;
    void setContent(const std::vector<Column>& columns, int rows, Cells cells);

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : m_rows; }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<Column> m_columns;
    int m_rows = 0;
    Cells m_cells;
};

class TextTable : public QTableView {
public:
    explicit TextTable(const QString& name);

    /// Lets a click on a header sort the rows.
    void makeSortable();

    /// The row of the content that a row on screen shows.
    [[nodiscard]] int contentRow(const QModelIndex& index) const;

    /// Widens columns to fit the rows in sight, and never narrows them, so that live numbers do not jitter.
    void fitColumns();

    TextTableModel* const content;

protected:
    void keyPressEvent(QKeyEvent* event) override;
};

} // namespace matdl
