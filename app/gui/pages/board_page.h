#pragma once

#include "app/gui/lab.h"

class QComboBox;
class QStackedWidget;

namespace pinna {

/// Connects to a board, feeds it, and shows how it is doing.
class BoardPage : public QWidget {
public:
    explicit BoardPage(Lab& lab);

private:
    QWidget* makePortBar();
    QWidget* makeSidebar();
    QWidget* makeMonitor();
    void findPorts();

    Lab& lab_;
    TimeWindow timeWindow_;
    QComboBox* ports_;
};

/// The buttons that send things to the board.
QWidget* makeBoardActions(Lab& lab);
void askToPrepareCard(Lab& lab, QWidget* parent);

}  // namespace pinna
