#include "widgets/common/text_table.h"

#include <QHeaderView>

namespace pinna {

TextTable::TextTable(const QString& name, const QStringList& headings, int firstNumber,
                     int wideColumn)
    : firstNumber_(firstNumber) {
    setAccessibleName(name);
    setHeaderLabels(headings);
    setRootIsDecorated(false);
    setSelectionMode(NoSelection);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(wideColumn, QHeaderView::Stretch);
    for (int i = firstNumber; i < columnCount(); ++i)
        headerItem()->setTextAlignment(i, Qt::AlignRight | Qt::AlignVCenter);
    setStyleSheet("QTreeView::item { padding: 2px 6px; }");
}

void TextTable::setRows(const QList<QStringList>& rows) {
    while (topLevelItemCount() > rows.size()) delete topLevelItem(0);
    for (int row = 0; row < rows.size(); ++row) {
        QTreeWidgetItem* item =
            row < topLevelItemCount() ? topLevelItem(row) : new QTreeWidgetItem(this);
        for (int i = 0; i < columnCount(); ++i) {
            item->setText(i, rows[row].value(i));
            if (i >= firstNumber_) item->setTextAlignment(i, Qt::AlignRight | Qt::AlignVCenter);
        }
    }
}

}  // namespace pinna
