#include "devices/audio/playback.h"

#include <utility>

#include "core/base/units.h"
#include "core/listening/booth.h"
#include "devices/stopwatch.h"

namespace pinna {

Playback::Playback(std::unique_ptr<AudioDevice> device, Latest<HeadPose>& pose, Monitor& monitor)
    : format_(device->format()),
      pose_(pose),
      monitor_(monitor),
      arranger_(format_),
      engine_(format_),
      diskThread_([this](const std::stop_token& stop) { serveDisk(stop); }),
      device_(std::move(device)) {
    engine_.setPaused(true);
    device_->start([this](std::span<float> out, const float* input) { onBuffer(out, input); });
}

Playback::~Playback() {
    device_.reset();  // The audio thread ends before anything that it uses.
}

void Playback::play(const Scene& scene, const Ears& ears, Arranger::Start start) {
    engine_.play(arranger_.arrange(scene, ears, start));
}

void Playback::setBooth(std::shared_ptr<Booth> booth, bool on) {
    boothHandoff_.offer(std::make_unique<BoothUse>(BoothUse{std::move(booth), on}));
}

Playback::Status Playback::status() const {
    return {load_, device_->dropouts() + engine_.starvedBlocks(), buffers_,
            (device_->latencyFrames() + engine_.latencyFrames()) / format_.sampleRate};
}

Warnings Playback::takeProblems() {
    const std::scoped_lock lock(problemsMutex_);
    return std::exchange(problems_, {});
}

void Playback::onBuffer(std::span<float> out, const float* input) noexcept {
    const Stopwatch clock;
    const HeadPose& head = pose_.read();
    engine_.render(out, input, head.worldFromHead, head.offsetM);
    boothHandoff_.take(boothUse_, [](const BoothUse*) {});
    if (!boothUse_->on) monitor_.replace(out);
    if (boothUse_->booth) boothUse_->booth->addTo(out, head.worldFromHead, boothUse_->on);
    recorder_.add(out);
    const double lengthS = 0.5 * out.size() / format_.sampleRate;
    load_ = load_ + lowPassStep(lengthS, 0.3) * (clock.elapsedS() / lengthS - load_);
    ++buffers_;
}

void Playback::serveDisk(const std::stop_token& stop) {
    while (!stop.stop_requested()) {
        try {
            arranger_.signalLibrary().prefetch();
            recorder_.flush();
        } catch (const std::exception& error) {
            const std::scoped_lock lock(problemsMutex_);
            problems_.emplace_back(error.what());
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
}

}  // namespace pinna
