#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

#include "core/bridge/activity.h"
#include "devices/ports/port.h"

namespace pinna {

/// A thread that owns a port, and opens it again whenever it is lost.
class PortThread {
public:
    using Open = std::function<std::unique_ptr<Port>()>;
    /// Returns when asked to stop, and throws an `Error` when the port is lost.
    using Serve = std::function<void(Port&, const std::stop_token&)>;

    /// Waits for the port, and throws an `Error` that starts with `label` if it cannot be had.
    PortThread(std::string label, Open open, Serve serve);

    /// Waits for the thread, which closes the port.
    void stop() { thread_ = {}; }
    /// `count` is the owner's.
    Activity activity(long count) const;

private:
    void run(const std::stop_token& stop);
    void setProblem(const std::string& problem);

    std::string label_;
    Open open_;
    Serve serve_;
    std::promise<bool> opened_;
    mutable std::mutex mutex_;
    std::string problem_;
    std::jthread thread_;
};

}  // namespace pinna
