#include "widgets/scene/waypoint_table.h"

#include <algorithm>

#include <QHeaderView>
#include <QPushButton>
#include <QTableWidget>

#include "core/io/text.h"
#include "core/scene/scene.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"

namespace pinna {

WaypointTable::WaypointTable(std::function<void(const Route&)> edited)
    : edited_(std::move(edited)), table_(new QTableWidget(0, 4)) {
    table_->setAccessibleName(tr("Waypoints"));
    table_->setHorizontalHeaderLabels({tr("Time (s)"), "x (m)", "y (m)", "z (m)"});
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    table_->setTabKeyNavigation(false);
    table_->setFixedHeight(6 * fontMetrics().height() + 24);
    auto* add = new QPushButton(tr("Add point"));
    auto* remove = new QPushButton(tr("Remove point"));
    fill(this, QBoxLayout::TopToBottom, {table_, row({add, remove, kSpace})});

    connect(table_, &QTableWidget::cellChanged, this, &WaypointTable::takeCell);
    connect(add, &QPushButton::clicked, this, &WaypointTable::addPoint);
    connect(remove, &QPushButton::clicked, this, &WaypointTable::removePoint);
}

void WaypointTable::display(const Route& route) {
    const QSignalBlocker quiet(table_);
    route_ = route;
    table_->setRowCount(static_cast<int>(route.waypoints.size()));
    for (int row = 0; row < table_->rowCount(); ++row) {
        const auto& [timeS, positionM] = route.waypoints[row];
        for (int column = 0; column < 4; ++column) {
            if (!table_->item(row, column)) table_->setItem(row, column, new QTableWidgetItem);
            table_->item(row, column)->setText(number(column ? positionM[column - 1] : timeS, 2));
            table_->item(row, column)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        }
    }
}

void WaypointTable::takeCell(int row, int column) {
    Route route = route_;
    const auto value = parseNumber(table_->item(row, column)->text().trimmed().toStdString());
    if (value && column == 0 && *value >= 0.0 && *value <= Scene::kMaxDurationS) {
        route.waypoints[row].timeS = *value;
        std::ranges::stable_sort(route.waypoints, {}, &Waypoint::timeS);
    } else if (value && column > 0 && std::abs(*value) <= Scene::kMaxDistanceM) {
        route.waypoints[row].positionM[column - 1] = *value;
    }
    edited_(route);
}

/// Halfway to the next point, or beyond the last.
void WaypointTable::addPoint() {
    Route route = route_;
    auto& points = route.waypoints;
    const auto at =
        table_->currentRow() < 0 ? points.end() - 1 : points.begin() + table_->currentRow();
    const Waypoint next =
        at + 1 == points.end() ? Waypoint{at->timeS + 4.0, at->positionM + kFront * 2.0} : at[1];
    points.insert(at + 1, {(at->timeS + next.timeS) / 2.0, (at->positionM + next.positionM) / 2.0});
    edited_(route);
}

void WaypointTable::removePoint() {
    Route route = route_;
    auto& points = route.waypoints;
    if (points.size() == 1) return;
    points.erase(table_->currentRow() < 0 ? points.end() - 1
                                          : points.begin() + table_->currentRow());
    edited_(route);
}

}  // namespace pinna
