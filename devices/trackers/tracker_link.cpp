#include "devices/trackers/tracker_link.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "devices/ports/midi_port.h"
#include "devices/ports/serial_port.h"
#include "devices/ports/udp_port.h"

namespace pinna {
namespace {

/// A USB adapter may leave 16 ms within a frame.
constexpr double kPauseS = 0.02;
constexpr double kMidiPauseS = 0.003;
/// A board that resets when its port opens misses what is sent in its first two seconds.
constexpr double kRestartS = 0.5;
constexpr double kPollTimeoutS = 0.1;
constexpr double kGuessEveryS = 0.05;
constexpr std::size_t kMostUnrecognisedBytes = 4096;
constexpr std::array kUsualBauds{115'200, 57'600, 9'600, 31'250, 38'400, 230'400};
constexpr double kTimePerBaudS = 1.5;

/// What wakes any tracker on that link.
std::vector<std::string> probesFor(Link link) {
    std::vector<std::string> probes;
    for (const Protocol& protocol : protocols()) {
        const std::string& probe = protocol.poll.empty() ? protocol.start : protocol.poll;
        if (protocol.link == link && !probe.empty() &&
            std::ranges::find(probes, probe) == probes.end()) {
            probes.push_back(probe);
        }
    }
    return probes;
}

}  // namespace

TrackerLink::TrackerLink(TrackerSpec spec)
    : spec_(std::move(spec)),
      huntsForBaud_(spec_.link == Link::Serial && !spec_.protocol && spec_.baud == 0) {
    const Protocol* const protocol = spec_.protocol;
    if (spec_.link == Link::Udp) {
        port_ = listenOnUdp(Endpoint::parse(spec_.port));
    } else if (spec_.link == Link::Midi) {
        port_ = openMidiPort(spec_.port,
                             protocol && protocol->start.empty() ? MidiWay::In : MidiWay::Both);
    } else {
        auto serial = openSerialPort(spec_.port);
        serial_ = serial.get();
        port_ = std::move(serial);
        setBaud(spec_.baud > 0 ? spec_.baud : protocol ? protocol->baud : kUsualBauds.front());
    }
    if (protocol) reader_ = protocol->makeReader(spec_.oscAddress);
}

TrackerLink::~TrackerLink() {
    try {
        if (spec_.protocol && !spec_.protocol->stop.empty()) port_->write(spec_.protocol->stop);
    } catch (const Error&) {
        return;  // A device that is gone needs no stopping.
    }
}

void TrackerLink::setBaud(int baud) {
    if (!serial_->setBaud(baud) && !huntsForBaud_)
        throw Error(fmt::format("cannot be set to {} baud", baud));
    spec_.baud = baud;
}

std::string TrackerLink::read(double nowS, Decoded& out) {
    const bool awaitsPoll =
        spec_.protocol && !spec_.protocol->poll.empty() && nextPollS_ < nowS + kPauseS;
    const double pauseS = spec_.link == Link::Midi && !paused_ ? kMidiPauseS : kPauseS;
    std::string bytes = port_->read(awaitsPoll ? nextPollS_ - nowS : pauseS);
    if (!reader_) {
        recognise(bytes, nowS, out);
    } else if (!bytes.empty()) {
        reader_->feed(bytes, out);
    } else if (!paused_ && !awaitsPoll) {
        reader_->pause(out);
    }
    paused_ = bytes.empty();
    prompt(nowS, !out.frames.empty());
    return bytes;
}

void TrackerLink::recognise(const std::string& bytes, double nowS, Decoded& out) {
    if (!bytes.empty()) {
        unrecognised_.push_back(bytes);
        unrecognisedBytes_ += bytes.size();
        if (!huntingSinceS_) huntingSinceS_ = nowS;
    }
    if (unrecognised_.empty() ||
        (nowS < nextGuessS_ && unrecognisedBytes_ < kMostUnrecognisedBytes))
        return;
    nextGuessS_ = nowS + kGuessEveryS;
    spec_.protocol = recogniseProtocol(spec_.link, unrecognised_, spec_.oscAddress);
    if (spec_.protocol) {
        reader_ = spec_.protocol->makeReader(spec_.oscAddress);
        for (const std::string& piece : std::exchange(unrecognised_, {})) reader_->feed(piece, out);
        return;
    }
    const bool movesOn = huntsForBaud_ && nowS > huntingSinceS_.value_or(nowS) + kTimePerBaudS;
    if (movesOn) {
        const auto place = std::ranges::find(kUsualBauds, spec_.baud) - kUsualBauds.begin();
        setBaud(kUsualBauds[(place + 1) % kUsualBauds.size()]);
        huntingSinceS_ = nowS;
    }
    if (movesOn || unrecognisedBytes_ >= kMostUnrecognisedBytes) {
        unrecognised_.clear();
        unrecognisedBytes_ = 0;
    }
}

void TrackerLink::prompt(double nowS, bool gotFrames) {
    const Protocol* const protocol = spec_.protocol;
    if (gotFrames) nextStartS_ = nowS + 2.0 * kRestartS;
    if (!protocol) {
        if (!paused_) nextStartS_ = std::max(nextStartS_, nowS + kPollTimeoutS / 2.0);
        if (nowS < nextStartS_) return;
        nextStartS_ = nowS + kPollTimeoutS;
        const std::vector<std::string> probes = probesFor(spec_.link);
        if (!probes.empty()) port_->write(probes[probes_++ % probes.size()]);
        return;
    }
    if (nowS >= nextStartS_ && !protocol->start.empty()) {
        port_->write(protocol->start);
        nextStartS_ = nowS + kRestartS;
    }
    if (protocol->poll.empty()) return;
    if (gotFrames) nextPollS_ = lastPollS_ + 1.0 / protocol->rateHz;
    if (nowS < nextPollS_) return;
    port_->write(protocol->poll);
    lastPollS_ = nowS;
    nextPollS_ = nowS + kPollTimeoutS;
}

}  // namespace pinna
