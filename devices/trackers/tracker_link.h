#pragma once

#include "devices/ports/port.h"
#include "devices/trackers/link_status.h"
#include "devices/trackers/tracker_spec.h"

namespace pinna {

class SerialPort;

/// One connection to a tracker: it wakes the device, finds its format if need be, and reads it.
/// It belongs to one thread, and throws an `Error` when the port cannot be had or is lost.
class TrackerLink {
public:
    explicit TrackerLink(TrackerSpec spec);
    ~TrackerLink();

    /// With the protocol and baud rate that have been found.
    const TrackerSpec& spec() const { return spec_; }

    /// Waits a few milliseconds at most. Returns the bytes that came, and adds their frames.
    std::string read(double nowS, Decoded& out);

private:
    void setBaud(int baud);
    void recognise(const std::string& bytes, double nowS, Decoded& out);
    void prompt(double nowS, bool gotFrames);

    TrackerSpec spec_;
    bool huntsForBaud_;
    std::unique_ptr<Port> port_;
    SerialPort* serial_ = nullptr;
    std::unique_ptr<FrameReader> reader_;

    std::vector<std::string> unrecognised_;
    std::size_t unrecognisedBytes_ = 0;
    std::optional<double> huntingSinceS_;
    double nextGuessS_ = 0.0;
    std::size_t probes_ = 0;

    double nextStartS_ = 0.0;
    double nextPollS_ = 0.0;
    double lastPollS_ = 0.0;
    bool paused_ = true;
};

}  // namespace pinna
