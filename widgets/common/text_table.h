#pragma once

#include <QTreeWidget>

namespace pinna {

/// Rows of text to be read. Columns from `firstNumber` on are set to the right.
class TextTable : public QTreeWidget {
public:
    TextTable(const QString& name, const QStringList& headings, int firstNumber,
              int wideColumn = 0);

    void setRows(const QList<QStringList>& rows);

private:
    int firstNumber_;
    int wideColumn_;
};

}  // namespace pinna
