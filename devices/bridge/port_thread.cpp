#include "devices/bridge/port_thread.h"

#include <condition_variable>
#include <utility>

namespace pinna {

PortThread::PortThread(std::string label, Open open, Serve serve)
    : label_(std::move(label)), open_(std::move(open)), serve_(std::move(serve)) {
    std::future<bool> opened = opened_.get_future();
    thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
    if (!opened.get()) throw Error(activity(0).problem);
}

Activity PortThread::activity(long count) const {
    const std::scoped_lock lock(mutex_);
    return {true, count, problem_};
}

void PortThread::setProblem(const std::string& problem) {
    const std::scoped_lock lock(mutex_);
    problem_ = problem;
}

void PortThread::run(const std::stop_token& stop) {
    constexpr std::chrono::milliseconds kRetry(500);
    bool wasOpen = false;
    while (!stop.stop_requested()) {
        try {
            const std::unique_ptr<Port> port = open_();
            setProblem({});
            if (!std::exchange(wasOpen, true)) opened_.set_value(true);
            serve_(*port, stop);
        } catch (const Error& error) {
            setProblem(label_ + ": " + error.what());
            if (!wasOpen) return opened_.set_value(false);
            std::unique_lock lock(mutex_);
            std::condition_variable_any().wait_for(lock, stop, kRetry, [] { return false; });
        }
    }
}

}  // namespace pinna
