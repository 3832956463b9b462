#include "devices/trackers/port_source.h"

#include <algorithm>
#include <utility>

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr double kRetryS = 0.1;
constexpr double kSilentAfterS = 1.0;
constexpr std::size_t kShownBytes = 400;
/// A tracker that says nothing while the head is still would starve a wizard that waits for just
/// that.
constexpr double kRepeatAfterS = 0.03;

std::string portName(const TrackerSpec& spec) {
    return (spec.link == Link::Udp ? "UDP port " : "") + spec.port;
}

}  // namespace

PortSource::PortSource(const TrackerSpec& spec) : spec_(spec), status_{.protocol = spec.protocol} {
    std::future<void> opened = opened_.get_future();
    thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
    try {
        opened.get();
    } catch (const Error& error) {
        throw Error(portName(spec_) + ": " + error.what());
    }
}

std::optional<ImuSample> PortSource::next() {
    ImuSample sample;
    if (samples_.wait_dequeue_timed(sample, std::chrono::duration<double>(kPatienceS)))
        return sample;
    return std::nullopt;
}

std::string PortSource::label() const {
    const Protocol* const protocol = linkStatus()->protocol;
    return (protocol ? protocol->title : "Tracker") + " on " + portName(spec_);
}

std::string PortSource::sensorId() const {
    const Protocol* const protocol = linkStatus()->protocol;
    const std::size_t afterHost = spec_.link == Link::Udp ? spec_.port.rfind(':') + 1 : 0;
    const std::string format = protocol ? protocol->name : TrackerSpec::kAutomatic;
    return format + '-' + spec_.port.substr(afterHost);
}

std::optional<LinkStatus> PortSource::linkStatus() const {
    const std::scoped_lock lock(statusMutex_);
    return status_;
}

void PortSource::run(const std::stop_token& stop) {
    TrackerSpec spec = spec_;
    for (bool first = true; !stop.stop_requested();) {
        std::optional<TrackerLink> link;
        try {
            link.emplace(spec);
            if (std::exchange(first, false)) opened_.set_value();
            serve(*link, stop);
        } catch (const Error& error) {
            if (first) {
                opened_.set_exception(std::current_exception());
                return;
            }
            if (link && link->spec().protocol) spec = link->spec();
            link.reset();
            lastFrame_.reset();
            lastFrameS_.reset();
            std::unique_lock lock(statusMutex_);
            status_.state = LinkStatus::State::Lost;
            status_.problem = error.what();
            status_.rateHz = 0.0;
            lock.unlock();
            clock_.sleepUntil(clock_.elapsedS() + kRetryS);
        }
    }
}

void PortSource::serve(TrackerLink& link, const std::stop_token& stop) {
    for (Decoded decoded; !stop.stop_requested();) {
        decoded.frames.clear();
        decoded.badFrames = 0;
        const std::string bytes = link.read(clock_.elapsedS(), decoded);
        const double nowS = clock_.elapsedS();
        const Protocol* const protocol = link.spec().protocol;
        if (protocol && !sampler_) sampler_.emplace(protocol->rateHz);
        for (const Frame& frame : decoded.frames) pass(frame, nowS);
        if (!decoded.frames.empty() && protocol->isSilentWhileStill)
            lastFrame_ = decoded.frames.back();
        if (lastFrame_ && nowS > lastPassedS_ + kRepeatAfterS) pass(*lastFrame_, nowS);
        note(link, bytes, decoded, nowS);
    }
}

void PortSource::pass(const Frame& frame, double nowS) {
    samples_.try_enqueue(sampler_->sample(frame, nowS));
    lastPassedS_ = nowS;
}

void PortSource::note(const TrackerLink& link, std::string_view bytes, const Decoded& decoded,
                      double nowS) {
    for (std::size_t i = 0; i < decoded.frames.size(); ++i) {
        if (const auto beforeS = std::exchange(lastFrameS_, nowS)) {
            ++intervals_.count;
            intervals_.sumS += nowS - *beforeS;
            intervals_.sumS2 += square(nowS - *beforeS);
        }
    }
    const bool receiving = lastFrame_ || (lastFrameS_ && nowS < *lastFrameS_ + kSilentAfterS);

    const std::scoped_lock lock(statusMutex_);
    status_.state = receiving ? LinkStatus::State::Receiving : LinkStatus::State::Waiting;
    status_.problem.clear();
    status_.protocol = link.spec().protocol;
    status_.baud = link.spec().baud;
    status_.bytes += std::ssize(bytes);
    status_.frames += std::ssize(decoded.frames);
    status_.badFrames += decoded.badFrames;
    std::string& shown = status_.lastBytes;
    shown.append(bytes.substr(bytes.size() - std::min(bytes.size(), kShownBytes)));
    shown.erase(0, shown.size() - std::min(shown.size(), kShownBytes));
    if (nowS < intervals_.sinceS + 1.0) return;

    const auto [sinceS, count, sumS, sumS2] = std::exchange(intervals_, {nowS});
    status_.rateHz = sumS > 0.0 ? count / sumS : 0.0;
    status_.jitterS =
        count > 1.0 ? std::sqrt(std::max(0.0, sumS2 / count - square(sumS / count))) : 0.0;
}

}  // namespace pinna
