#include "devices/simulator/uart.h"

#include <cmath>

namespace pinna::sim {
namespace {

Octet popped(std::deque<Octet>& queue) {
    const Octet first = queue.front();
    queue.pop_front();
    return first;
}

}  // namespace

void Uart::sendFromHost(std::string_view octets) {
    fromHost_.insert(fromHost_.end(), octets.begin(), octets.end());
    if (!arrival_.isSet()) startHostOctet();
}

std::optional<Word> Uart::read(Word address) {
    Word value = 0;
    switch (dealiased(address)) {
        case kData: value = takeReceived(); break;
        case kIirAndFcr: value = takeCause(); break;
        case kLsr: value = takeLineStatus(); break;
        case kIer: return state_.ier;
        case kLcr: return state_.lcr;
        case kMcr: return state_.mcr;
        case kDll: return state_.dll;
        case kDlh: return state_.dlh;
        case kPower: return state_.power;
        default: return {};
    }
    signal();
    return value;
}

bool Uart::write(Word address, Word value) {
    switch (dealiased(address)) {
        case kData: queue(field(value, 7, 0)); break;
        case kIer:
            if (value & ~state_.ier & kOnEmpty) state_.hasEmptied = state_.unsent.empty();
            state_.ier = value;
            break;
        case kIirAndFcr: controlFifos(value); break;
        case kLcr: state_.lcr = value; break;
        case kMcr:
            if (value & kFlowControl) board_.object("UART flow control is not modelled");
            state_.mcr = value;
            break;
        case kDll: state_.dll = field(value, 7, 0); break;
        case kDlh: state_.dlh = field(value, 7, 0); break;
        case kPower:
            state_.power = value;
            if (!(value & kTransmitterOn)) sent_.cancel();
            if ((value & (kTransmitterOn | kReceiverOn)) && state_.dll == 0 && state_.dlh == 0)
                board_.object("the UART was switched on without a divisor");
            startSending();
            break;
        default: return false;
    }
    signal();
    return true;
}

void Uart::reset() {
    state_ = {};
    sent_.cancel();
    silence_.cancel();
}

Word Uart::dealiased(Word address) const {
    if (!(state_.lcr & kDlab)) return address;
    return address == kData ? kDll : address == kIer ? kDlh : address;
}

Word Uart::takeReceived() {
    if (state_.received.empty()) return 0;
    const Octet octet = popped(state_.received);
    state_.hasTimedOut = false;
    restartTimeOut();
    return octet;
}

Word Uart::takeCause() {
    constexpr Word kNone = 1, kEmpty = 1 << 1, kTrigger = 2 << 1, kError = 3 << 1, kLate = 6 << 1;
    const Word pending = causes();
    if (pending & kOnError) return kError;
    if (pending & kOnData) return isAtTrigger() ? kTrigger : kLate;
    if (!(pending & kOnEmpty)) return kNone;
    state_.hasEmptied = false;
    return kEmpty;
}

Word Uart::takeLineStatus() {
    Word status = std::exchange(state_.errors, 0);
    if (!state_.received.empty()) status |= kDataReady;
    if (state_.unsent.empty()) status |= sent_.isSet() ? kFifoEmpty : kFifoEmpty | kIdle;
    return status;
}

void Uart::controlFifos(Word value) {
    state_.fcr = value & kFifosOn ? value : 0;
    if (state_.fcr & kClearUnsent) state_.unsent.clear();
    if (state_.fcr & kClearReceived) {
        state_.received.clear();
        state_.hasTimedOut = false;
        silence_.cancel();
    }
}

void Uart::queue(Octet octet) {
    if (state_.unsent.size() >= depth()) return board_.object("the UART's transmit FIFO overran");
    state_.unsent.push_back(octet);
    state_.hasEmptied = false;
    signal();
    startSending();
}

void Uart::startSending() {
    if (sent_.isSet() || state_.unsent.empty() || !(state_.power & kTransmitterOn)) return;
    state_.shifting = popped(state_.unsent);
    state_.hasEmptied = state_.unsent.empty();
    sent_.setIn(kBitsPerOctet / baud());
}

void Uart::finishSending() {
    if (state_.mcr & kLoopback) {
        accept(state_.shifting);
    } else if (isWired_()) {
        atHost_ += static_cast<char>(hostAgrees() ? state_.shifting : board_.random());
    }
    startSending();
    signal();
}

void Uart::startHostOctet() {
    constexpr double kUsualBaud = 115'200.0;  // For a host of any rate, when nobody listens.
    const double matchingBaud = state_.power & kReceiverOn ? baud() : kUsualBaud;
    if (!fromHost_.empty()) arrival_.setIn(kBitsPerOctet / (hostBaud_ ? *hostBaud_ : matchingBaud));
}

void Uart::finishHostOctet() {
    const Octet octet = popped(fromHost_);
    startHostOctet();
    if (!isWired_() || (state_.mcr & kLoopback) || !(state_.power & kReceiverOn)) return;
    if (!hostAgrees()) state_.errors |= kFramingError;
    accept(hostAgrees() ? octet : static_cast<Octet>(board_.random()));
    signal();
}

void Uart::accept(Octet octet) {
    if (state_.received.size() >= depth()) {
        state_.errors |= kOverrun;
        return board_.object("the UART's receive FIFO overran");
    }
    state_.received.push_back(octet);
    restartTimeOut();
}

void Uart::restartTimeOut() {
    silence_.setIn(state_.received.empty() ? kNeverS : kTimeOutOctets * kBitsPerOctet / baud());
}

void Uart::timeOut() {
    state_.hasTimedOut = true;
    signal();
}

Word Uart::causes() const {
    Word pending = 0;
    if (isAtTrigger() || state_.hasTimedOut) pending |= kOnData;
    if (state_.hasEmptied) pending |= kOnEmpty;
    if (state_.errors != 0) pending |= kOnError;
    return pending & state_.ier;
}

/// A cause interrupts as it arises: one that a handler leaves standing does not call it again.
void Uart::signal() {
    const Word pending = causes();
    if (pending & ~state_.signalled) board_.interruptFlags |= kUartInterrupt;
    state_.signalled = pending;
}

bool Uart::isAtTrigger() const {
    static constexpr std::array<std::size_t, 4> kLevels{1, 4, 8, 14};
    return state_.received.size() >= kLevels[field(state_.fcr, 7, 6)];
}

bool Uart::hostAgrees() const {
    if ((state_.lcr & ~(kDlab | kStopBits)) != k8N1) return false;
    return !hostBaud_ || std::abs(baud() / *hostBaud_ - 1.0) <= kBaudTolerance;
}

double Uart::baud() const {
    return board_.time.clockHz() / (16.0 * std::max(1, state_.dlh << 8 | state_.dll));
}

}  // namespace pinna::sim
