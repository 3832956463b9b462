#pragma once

#include <array>

#include <QWidget>

#include "widgets/common/theme.h"

namespace pinna {

/// A coloured dot and a few words.
class StatusLight : public QWidget {
public:
    void display(theme::Ink ink, const QString& text);
    QSize sizeHint() const override;

private:
    void paintEvent(QPaintEvent* event) override;

    theme::Ink ink_ = theme::Ink::Faint;
    QString text_;
    int widest_ = 0;  ///< It shrinks only with a new colour, so that neighbours stand still.
};

/// Peak levels of both ears, from −60 to 0 dB.
class LevelMeter : public QWidget {
public:
    LevelMeter();

    /// Call at display rate: the bars fall a little each time.
    void display(const std::array<float, 2>& peaks, bool limited);

private:
    void paintEvent(QPaintEvent* event) override;

    std::array<double, 2> levelsDb_{-200.0, -200.0};
    int limitedFrames_ = 0;
};

}  // namespace pinna
