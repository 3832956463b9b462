#pragma once

#include <readerwriterqueue/atomicops.h>

#include "core/base/handoff.h"
#include "core/base/latest.h"
#include "core/bridge/presets.h"
#include "devices/bridge/port_thread.h"

namespace pinna {

/// Sends poses to one destination from a thread of its own: at once if the rate allows, and
/// otherwise the newest as soon as it does.
class PoseSender {
public:
    /// Throws an `Error` that names the destination.
    explicit PoseSender(const Destination& destination);

    /// For one thread at a time. It neither allocates nor waits.
    void offer(const HeadPose& pose) noexcept;
    /// Sends what was offered last, if that has not gone yet, and closes the port.
    void finish() { thread_.stop(); }
    Activity activity() const { return thread_.activity(sent_); }

private:
    struct Offer {
        HeadPose pose;
        long serial = 0;
    };

    void serve(Port& port, const std::stop_token& stop);

    PoseEncoder encode_;
    double rateHz_;
    long offered_ = 0;
    Latest<Offer> newest_;
    moodycamel::spsc_sema::LightweightSemaphore bell_;
    std::atomic<long> sent_ = 0;
    PortThread thread_;
};

/// Passes the device thread's poses to senders that another thread may change at any time.
class PoseFanOut {
public:
    /// Null ones are passed over.
    using Senders = std::vector<std::shared_ptr<PoseSender>>;

    void setSenders(const Senders& senders) { offered_.offer(std::make_unique<Senders>(senders)); }
    void offer(const HeadPose& pose) noexcept;

private:
    Handoff<Senders> offered_;
    std::unique_ptr<Senders> senders_ = std::make_unique<Senders>();
};

}  // namespace pinna
