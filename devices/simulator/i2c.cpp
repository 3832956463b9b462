#include "devices/simulator/i2c.h"

namespace pinna::sim {

bool I2c::isRegister(Word address) {
    return address == kPrescaler || (address <= kMode && address % 4 == 0);
}

std::optional<Word> I2c::read(Word address) {
    if (!isRegister(address)) return {};
    if (address == kReceived) {
        at(kStatus) &= ~kReceiveReady;
        if (state_.phase == Phase::Stalled) proceed();
    }
    return at(address);
}

bool I2c::write(Word address, Word value) {
    if (!isRegister(address)) return false;
    switch (address) {
        case kMode: setMode(value); return true;
        case kStatus: at(kStatus) &= ~(value & ~kBusBusy); return true;
        case kTransmit:
            if (state_.hasOctetToSend && state_.phase != Phase::Idle)
                board_.object("an I2C octet was overwritten before it was sent");
            state_.hasOctetToSend = true;
            at(kStatus) &= ~kTransmitReady;
            break;
        case kPrescaler:
        case kLowTime:
        case kHighTime:
            if (at(kMode) & kEnable) board_.object("the I2C clock was set while I2C was enabled");
            break;
        case kInterruptMask:
            if (value != 0) board_.object("I2C interrupts are not modelled");
            break;
        default: break;
    }
    at(address) = value;
    if (state_.phase == Phase::Stalled) proceed();
    return true;
}

void I2c::reset() {
    state_ = {};
    setMode(0);
}

void I2c::setMode(Word value) {
    at(kMode) = value;
    if (!(value & kEnable)) {
        at(kStatus) = kTransmitReady;
        state_.phase = Phase::Idle;
        state_.hasOctetToSend = false;
        step_.cancel();
    } else if ((value & kStart) && (value & kMaster)) {
        start();
    } else if ((value & kStop) && (state_.phase == Phase::Held || state_.phase == Phase::Stalled)) {
        enter(Phase::Stop, 1);
    }
}

void I2c::start() {
    if (state_.phase != Phase::Idle && state_.phase != Phase::Held)
        board_.object("an I2C transfer was started before the last had ended");
    if (moduleHz() < 6.7e6 || moduleHz() > 13.3e6)
        board_.object("the I2C module clock is outside 6.7 to 13.3 MHz");
    if (1.0 / bitS() > 401e3) board_.object("the I2C bus runs above 400 kHz");
    if (at(kMode) & kRepeat) board_.object("I2C repeat mode is not modelled");
    at(kStatus) = (at(kStatus) & ~kRegistersReady) | kBusBusy;
    state_.remaining = at(kCount);
    enter(Phase::Address, 10);
}

void I2c::proceed() {
    if (state_.remaining == 0) {
        if (at(kMode) & kStop) return enter(Phase::Stop, 1);
        at(kStatus) |= kRegistersReady;
        state_.phase = Phase::Held;
        return;
    }
    state_.phase = Phase::Stalled;
    if (at(kMode) & kTransmitting) {
        at(kStatus) |= kTransmitReady;
        state_.shifting = field(at(kTransmit), 7, 0);
        if (std::exchange(state_.hasOctetToSend, false)) enter(Phase::Data, 9);
    } else if (!(at(kStatus) & kReceiveReady)) {
        enter(Phase::Data, 9);
    }
}

void I2c::enter(Phase phase, int bits) {
    state_.phase = phase;
    step_.setIn(bits * bitS());
}

void I2c::finishPhase() {
    if (state_.phase == Phase::Stop) {
        at(kMode) &= ~(kStop | kMaster);
        at(kStatus) = (at(kStatus) & ~kBusBusy) | kStopSeen;
        state_.phase = Phase::Idle;
        return;
    }
    if (state_.phase == Phase::Address) {
        at(kMode) &= ~kStart;
        if (device_ && device_->answersTo(at(kTarget))) {
            at(kStatus) &= ~kNack;
        } else {
            at(kStatus) |= kNack;
            state_.remaining = 0;
            state_.hasOctetToSend = false;
        }
    } else if (at(kMode) & kTransmitting) {
        device_->take(state_.shifting);
        --state_.remaining;
    } else {
        at(kReceived) = device_->give();
        at(kStatus) |= kReceiveReady;
        --state_.remaining;
    }
    proceed();
}

}  // namespace pinna::sim
