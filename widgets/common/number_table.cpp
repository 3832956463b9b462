#include "widgets/common/number_table.h"

#include <algorithm>

#include <QHeaderView>
#include <QTableWidget>

#include "core/io/text.h"
#include "widgets/common/layout.h"

namespace pinna {

NumberTable::NumberTable(Spec spec, std::function<void(const Rows&)> edited)
    : spec_(std::move(spec)),
      edited_(std::move(edited)),
      table_(new QTableWidget(0, static_cast<int>(spec_.columns.size()))),
      refusal_(plainLabel()) {
    QStringList headings;
    for (const NumberSpec& column : spec_.columns) {
        headings << (column.unit.isEmpty() ? column.name : column.name + " (" + column.unit + ")");
    }
    setAccessibleName(spec_.name);
    table_->setAccessibleName(spec_.name);
    table_->setHorizontalHeaderLabels(headings);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    table_->setTabKeyNavigation(false);
    refusal_->setWordWrap(true);
    refusal_->hide();
    fill(this, QBoxLayout::TopToBottom,
         {table_, refusal_,
          row({button(tr("Add point"), [this] { addPoint(); }),
               button(tr("Remove point"), [this] { removePoint(); }), kSpace})});
    connect(table_, &QTableWidget::cellChanged, this, &NumberTable::takeCell);
}

void NumberTable::display(const Rows& rows) {
    constexpr int kMostRowsShown = 6;
    const QSignalBlocker quiet(table_);
    rows_ = rows;
    refusal_->hide();
    table_->setRowCount(static_cast<int>(rows.size()));
    for (int row = 0; row < table_->rowCount(); ++row) {
        for (int column = 0; column < table_->columnCount(); ++column) {
            if (!table_->item(row, column)) table_->setItem(row, column, new QTableWidgetItem);
            QTableWidgetItem* cell = table_->item(row, column);
            cell->setText(number(rows[row][column], spec_.columns[column].decimals));
            cell->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        }
    }
    table_->setFixedHeight(std::min(table_->rowCount(), kMostRowsShown) * table_->rowHeight(0) +
                           table_->horizontalHeader()->sizeHint().height() +
                           2 * table_->frameWidth());
}

void NumberTable::takeCell(int row, int column) {
    const NumberSpec& limits = spec_.columns[column];
    const QString text = table_->item(row, column)->text().trimmed().replace("−", "-");
    const auto value = parseNumber(text.toStdString());
    if (value && *value >= limits.lowest && *value <= limits.highest) {
        Rows rows = rows_;
        rows[row][column] = *value;
        offer(rows);
    } else {
        refuse(tr("%1 must be a number from %2 to %3.")
                   .arg(limits.name, number(limits.lowest, 0), number(limits.highest, 0)));
    }
}

/// Halfway to the next row, or beyond the last. Where there is no room beyond, it goes before.
void NumberTable::addPoint() {
    std::vector<double> added = rows_[chosenRow()];
    const bool isLast = chosenRow() + 1 == rows_.size();
    const bool isAtLimit = added[0] > spec_.columns[0].highest - 1e-9;
    for (std::size_t i = 0; i < added.size(); ++i) {
        const NumberSpec& column = spec_.columns[i];
        if (!isLast || (isAtLimit && rows_.size() > 1)) {
            added[i] = (added[i] + rows_[isLast ? chosenRow() - 1 : chosenRow() + 1][i]) / 2.0;
        } else {
            added[i] = std::clamp(added[i] + (isAtLimit ? -column.step : column.step),
                                  column.lowest, column.highest);
        }
    }
    Rows rows = rows_;
    rows.insert(rows.begin() + chosenRow() + 1, added);
    offer(rows);
}

void NumberTable::removePoint() {
    Rows rows = rows_;
    rows.erase(rows.begin() + chosenRow());
    offer(rows);
}

void NumberTable::offer(Rows rows) {
    std::ranges::stable_sort(rows, {}, [](const auto& row) { return row[0]; });
    const auto coincide = [](const auto& a, const auto& b) { return b[0] - a[0] < 1e-6; };
    if (rows.empty()) {
        refuse(tr("One point must remain."));
    } else if (rows.size() > spec_.mostRows) {
        refuse(tr("There can be at most %1 points.").arg(spec_.mostRows));
    } else if (!spec_.firstMayRepeat && std::ranges::adjacent_find(rows, coincide) != rows.end()) {
        refuse(tr("Another point has that %1.").arg(spec_.columns[0].name.toLower()));
    } else {
        edited_(rows);
    }
}

void NumberTable::refuse(const QString& reason) {
    display(rows_);
    refusal_->setText(reason);
    refusal_->show();
}

std::size_t NumberTable::chosenRow() const {
    return table_->currentRow() < 0 ? rows_.size() - 1 : table_->currentRow();
}

}  // namespace pinna
