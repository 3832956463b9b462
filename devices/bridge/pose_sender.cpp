#include "devices/bridge/pose_sender.h"

#include "core/bridge/pacer.h"
#include "devices/ports/midi_port.h"
#include "devices/ports/udp_port.h"
#include "devices/stopwatch.h"

namespace pinna {
namespace {

std::unique_ptr<Port> openDestination(const Destination& destination) {
    if (!destination.format.isMidi()) return sendOverUdp(Endpoint::parse(destination.where));
    if (destination.where.empty()) throw Error("names no MIDI port");
    return openMidiPort(destination.where, MidiWay::Out);
}

}  // namespace

PoseSender::PoseSender(const Destination& destination)
    : encode_(encoderFor(destination.format)),
      rateHz_(destination.rateHz),
      thread_(
          destination.text(), [destination] { return openDestination(destination); },
          [this](Port& port, const std::stop_token& stop) { serve(port, stop); }) {}

void PoseSender::offer(const HeadPose& pose) noexcept {
    newest_.publish({pose, ++offered_});
    if (bell_.availableApprox() == 0) bell_.signal();
}

void PoseSender::serve(Port& port, const std::stop_token& stop) {
    constexpr std::int64_t kLongestNapUs = 20'000;
    const Stopwatch clock;
    Pacer pacer(rateHz_);
    long sentSerial = 0;
    for (bool isLast = false; !isLast;) {
        isLast = stop.stop_requested();
        if (newest_.read().serial == sentSerial) {
            if (!isLast) bell_.wait(kLongestNapUs);
            continue;
        }
        clock.sleepUntil(std::max(pacer.dueS(), 0.0));
        const Offer offer = newest_.read();
        for (const std::string& bytes : encode_(offer.pose)) port.write(bytes);
        pacer.sent(clock.elapsedS());
        sentSerial = offer.serial;
        ++sent_;
    }
}

void PoseFanOut::offer(const HeadPose& pose) noexcept {
    offered_.take(senders_, [](const Senders*) {});
    for (const auto& sender : *senders_) {
        if (sender) sender->offer(pose);
    }
}

}  // namespace pinna
