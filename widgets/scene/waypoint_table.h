#pragma once

#include <functional>

#include <QWidget>

#include "core/scene/motion.h"

class QTableWidget;

namespace pinna {

/// The points of a route as numbers, to be typed, added and removed.
class WaypointTable : public QWidget {
public:
    explicit WaypointTable(std::function<void(const Route&)> edited);

    void display(const Route& route);

private:
    void takeCell(int row, int column);
    void addPoint();
    void removePoint();

    std::function<void(const Route&)> edited_;
    QTableWidget* table_;
    Route route_;
};

}  // namespace pinna
