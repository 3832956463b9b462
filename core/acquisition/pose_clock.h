#pragma once

#include <deque>

namespace pinna {

/// Turns a tracker's times into a recording's. The two clocks drift, by up to half a percent with a
/// ceramic resonator, and samples arrive late by chance but never early. So the offset is a line
/// under those of the recent arrivals.
class PoseClock {
public:
    /// The sample stamped `trackerS` was there when the recording had reached `recordingS`.
    void noteArrival(double trackerS, double recordingS);
    double recordingTimeS(double trackerS) const {
        return trackerS + anchor_.offsetS + drift_ * (trackerS - anchor_.trackerS);
    }

private:
    struct Arrival {
        double trackerS = 0.0;
        double offsetS = 0.0;
    };

    std::deque<Arrival> arrivals_;
    Arrival anchor_;
    double drift_ = 0.0;
};

}  // namespace pinna
