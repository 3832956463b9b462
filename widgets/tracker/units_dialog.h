#pragma once

#include <functional>

#include "core/tracking/sensor_log.h"

class QWidget;

namespace pinna {

/// Calls `read`, and for as long as that needs to be told the log's units, asks the user and
/// calls it again. Throws `Cancelled` if the user gives up.
void readAskingForUnits(QWidget* parent, const std::function<void(const LogUnits&)>& read);

}  // namespace pinna
