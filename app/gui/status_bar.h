#pragma once

#include <QStatusBar>

#include "app/gui/lab.h"

class QLabel;

namespace pinna {

class LevelMeter;
class StatusLight;

/// Rates, load, dropouts, latency, sounding sources and levels.
class StatusBar : public QStatusBar {
public:
    explicit StatusBar(Lab& lab);

private:
    void showTracker();
    void showReceiving(double rateHz, long badFrames);
    void showAudio();

    Lab& lab_;
    StatusLight* tracker_;
    StatusLight* audio_;
    QLabel* figures_;
    LevelMeter* meter_;
};

}  // namespace pinna
