#include "widgets/common/text_table.h"

#include <QHeaderView>
#include <QStyledItemDelegate>

#include "widgets/common/text.h"

namespace pinna {
namespace {

/// A style sheet could pad the cells too, but the table would then not follow the palette.
class PaddedCells final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index) + QSize(12, 4);
    }
};

}  // namespace

TextTable::TextTable(const QString& name, const QStringList& headings, int firstNumber,
                     int wideColumn)
    : firstNumber_(firstNumber), wideColumn_(wideColumn) {
    setAccessibleName(name);
    setHeaderLabels(headings);
    setRootIsDecorated(false);
    setSelectionMode(NoSelection);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(wideColumn, QHeaderView::Stretch);
    for (int i = firstNumber; i < columnCount(); ++i)
        headerItem()->setTextAlignment(i, Qt::AlignRight | Qt::AlignVCenter);
    setItemDelegate(new PaddedCells(this));
}

void TextTable::setRows(const QList<QStringList>& rows) {
    while (topLevelItemCount() > rows.size()) delete topLevelItem(0);
    for (int row = 0; row < rows.size(); ++row) {
        QTreeWidgetItem* item =
            row < topLevelItemCount() ? topLevelItem(row) : new QTreeWidgetItem(this);
        item->setToolTip(wideColumn_, plainTip(rows[row].value(wideColumn_)));
        for (int i = 0; i < columnCount(); ++i) {
            item->setText(i, rows[row].value(i));
            if (i >= firstNumber_) item->setTextAlignment(i, Qt::AlignRight | Qt::AlignVCenter);
        }
    }
}

}  // namespace pinna
