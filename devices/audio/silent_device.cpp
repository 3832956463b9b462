#include "devices/audio/silent_device.h"

#include <thread>

#include "devices/stopwatch.h"

namespace pinna {
namespace {

class SilentDevice final : public AudioDevice {
public:
    void start(Callback callback) override {
        thread_ = std::jthread([callback = std::move(callback)](const std::stop_token& stop) {
            const AudioFormat format;
            std::vector<float> out(2 * format.hostFrames);
            const Stopwatch clock;
            for (double dueS = 0.0; !stop.stop_requested(); dueS += format.blockS()) {
                clock.sleepUntil(dueS);
                callback(out, nullptr);
                dueS = std::max(dueS, clock.elapsedS() - 1.0);  // After a suspend, no long sprint.
            }
        });
    }

    AudioOutput output() const override { return {AudioApi::None}; }
    AudioFormat format() const override { return {}; }
    std::size_t latencyFrames() const override { return format().hostFrames; }
    long dropouts() const override { return 0; }

private:
    std::jthread thread_;
};

}  // namespace

std::unique_ptr<AudioDevice> openSilentDevice() {
    return std::make_unique<SilentDevice>();
}

}  // namespace pinna
