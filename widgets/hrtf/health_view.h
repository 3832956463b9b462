#pragma once

#include <QLabel>

#include "core/hrtf/prepared_set.h"

namespace pinna {

/// A set's size, its health report and its licence.
class HealthView : public QLabel {
public:
    HealthView();

    void display(const PreparedSet& prepared);
};

}  // namespace pinna
