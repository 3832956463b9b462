#pragma once

#include <chrono>
#include <thread>

namespace pinna {

/// Real time, in seconds since it was made.
class Stopwatch {
public:
    double elapsedS() const { return Seconds(Clock::now() - start_).count(); }
    void sleepUntil(double timeS) const {
        std::this_thread::sleep_for(Seconds(timeS - elapsedS()));
    }

private:
    using Clock = std::chrono::steady_clock;
    using Seconds = std::chrono::duration<double>;

    Clock::time_point start_ = Clock::now();
};

/// The clock that trackers and measurements share.
inline double computerTimeS() {
    static const Stopwatch clock;
    return clock.elapsedS();
}

}  // namespace pinna
