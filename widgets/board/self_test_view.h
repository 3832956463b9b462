#pragma once

#include <QLabel>

#include "core/board/board_status.h"

namespace pinna {

/// A board's versions, its self-test and its counts of trouble.
class SelfTestView : public QLabel {
public:
    SelfTestView();

    void display(const BoardStatus& status, int baud, long repeats);
};

}  // namespace pinna
