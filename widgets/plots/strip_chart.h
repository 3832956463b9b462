#pragma once

#include <span>

#include "widgets/plots/plot.h"

namespace pinna {

/// The stretch of time that several strip charts show together.
class TimeWindow : public QObject {
    Q_OBJECT

public:
    static constexpr double kUsualSpanS = 10.0;
    static constexpr double kKeptS = 60.0;

    double startS() const { return endS_ - spanS_; }
    double endS() const { return endS_; }
    bool isPaused() const { return paused_; }

    /// Moves the window's end to the newest sample, unless it is paused.
    void follow(double newestS);
    void setPaused(bool paused);
    /// While it follows, only the length is taken.
    void setRange(double startS, double endS);

signals:
    void changed();

private:
    double spanS_ = kUsualSpanS;
    double endS_ = kUsualSpanS;
    double newestS_ = 0.0;
    bool paused_ = false;
};

/// A plot of values as they stream in.
class StripChart : public Plot {
public:
    /// With `grows`, the y axis widens when the data leave it.
    StripChart(const QString& title, const Axis& y, const std::vector<Series>& series,
               TimeWindow& window, bool grows = false);

    /// One value for each series. Nothing is added while the window is paused.
    void add(double timeS, std::span<const double> values);
    void clear();
    void resetZoom() override;

private:
    void showWindow();

    TimeWindow& window_;
    Axis usualY_;
    bool grows_;
    bool interrupted_ = false;
    bool showing_ = false;
};

}  // namespace pinna
