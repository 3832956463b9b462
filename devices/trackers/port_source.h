#pragma once

#include <future>
#include <mutex>
#include <thread>

#include <readerwriterqueue/readerwriterqueue.h>

#include "core/protocols/frame_sampler.h"
#include "devices/stopwatch.h"
#include "devices/trackers/sensor_source.h"
#include "devices/trackers/tracker_link.h"

namespace pinna {

/// A tracker on a serial, MIDI or UDP port. Ports belong to one thread, so it has one of its own.
/// A port that is lost is tried again and again; meanwhile no samples come, and the pose holds.
class PortSource final : public SensorSource {
public:
    /// Throws an `Error` that names the port if it cannot be opened.
    explicit PortSource(const TrackerSpec& spec);

    std::optional<ImuSample> next() override;
    std::string label() const override;
    std::string sensorId() const override;
    std::optional<LinkStatus> linkStatus() const override;

private:
    /// The times between frames over about a second.
    struct Intervals {
        double sinceS = 0.0;
        double count = 0.0;
        double sumS = 0.0;
        double sumS2 = 0.0;
    };

    void run(const std::stop_token& stop);
    void serve(TrackerLink& link, const std::stop_token& stop);
    void pass(const Frame& frame, double nowS);
    void note(const TrackerLink& link, std::string_view bytes, const Decoded& decoded, double nowS);

    const TrackerSpec spec_;
    const Stopwatch clock_;
    std::promise<void> opened_;
    moodycamel::BlockingReaderWriterQueue<ImuSample> samples_{4095};

    std::optional<FrameSampler> sampler_;
    std::optional<Frame> lastFrame_;
    double lastPassedS_ = 0.0;
    std::optional<double> lastFrameS_;
    Intervals intervals_;

    mutable std::mutex statusMutex_;
    LinkStatus status_;
    std::jthread thread_;
};

}  // namespace pinna
