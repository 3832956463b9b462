#pragma once

#include <QWidget>

#include "app/gui/lab.h"

namespace pinna {

class TrackerPage : public QWidget {
public:
    explicit TrackerPage(Lab& lab);
};

}  // namespace pinna
