#pragma once

#include <QToolBar>

#include "app/gui/lab.h"

class QComboBox;

namespace pinna {

/// Transport, tracker, HRTF set, output and volume.
class ControlBar : public QToolBar {
public:
    static constexpr int kLeastVolumeDb = -50;
    static constexpr int kMostVolumeDb = 12;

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
    /// It grows from the fewest letters to the most, as the window has room.
    QComboBox* addBox(const QString& name, int fewestLetters, int mostLetters);

    Lab& lab_;
};

}  // namespace pinna
