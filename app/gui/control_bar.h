#pragma once

#include <QToolBar>

#include "app/gui/lab.h"

class QComboBox;

namespace pinna {

/// Transport, tracker, HRTF set, output and volume.
class ControlBar : public QToolBar {
public:
    explicit ControlBar(Lab& lab);

    void askForHrtf();
    void askForReplay();
    void askForTracker();

    QAction* play = nullptr;
    QAction* stop = nullptr;
    QAction* record = nullptr;
    QAction* recentre = nullptr;

private:
    void addTransport();
    void addTracker();
    void addHrtf();
    void addOutput();
    QComboBox* addBox(const QString& name, int letters);

    Lab& lab_;
};

}  // namespace pinna
