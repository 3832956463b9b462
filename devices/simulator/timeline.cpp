#include "devices/simulator/timeline.h"

#include <algorithm>
#include <utility>

namespace pinna::sim {

void Timeline::setClock(double clockHz) {
    const double oldHz = clockHz_;
    cyclesAtChange_ = cycles();
    changedAtS_ = nowS_;
    clockHz_ = clockHz;
    cycleS_ = 1.0 / clockHz;
    for (Alarm* alarm : alarms_) {
        if (alarm->countsCycles_) alarm->setInCycles((alarm->atS_ - nowS_) * oldHz);
    }
}

void Timeline::ringNext() {
    // The alarm that was due may have been cancelled or put off since.
    if (Alarm* alarm = earliest(); alarm && alarm->atS_ <= quietUntilS_) {
        nowS_ = std::max(nowS_, alarm->atS_);
        alarm->cancel();
        alarm->ring_();
    }
    const Alarm* next = earliest();
    quietUntilS_ = next ? next->atS_ : kNeverS;
}

Alarm* Timeline::earliest() const {
    return alarms_.empty() ? nullptr : *std::ranges::min_element(alarms_, {}, &Alarm::atS_);
}

Alarm::Alarm(Timeline& timeline, std::function<void()> ring)
    : timeline_(timeline), ring_(std::move(ring)) {
    timeline_.alarms_.push_back(this);
}

Alarm::~Alarm() {
    std::erase(timeline_.alarms_, this);
}

void Alarm::setAt(double timeS) {
    atS_ = timeS;
    countsCycles_ = false;
    timeline_.quietUntilS_ = std::min(timeline_.quietUntilS_, timeS);
}

void Alarm::setInCycles(double cycles) {
    setIn(cycles * timeline_.cycleS());
    countsCycles_ = true;
}

}  // namespace pinna::sim
