#include "devices/audio/duplex.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "devices/stopwatch.h"

namespace pinna {
namespace {

std::unique_ptr<AudioDevice> openForMeasuring(const DuplexSetup& setup) {
    Warnings overtaken;  // What they would warn of is refused below.
    auto device = openAudioDevice(setup.output, std::ranges::max(setup.inputs) + 1, overtaken);
    if (device->output().api == AudioApi::None)
        throw Error("measuring needs a sound card with an output and inputs, and none is open");
    return device;
}

}  // namespace

Duplex::Duplex(const DuplexSetup& setup) : Duplex(openForMeasuring(setup), setup.inputs) {}

Duplex::Duplex(std::unique_ptr<AudioDevice> device, const PerEar<int>& inputs)
    : format_(device->format()), inputs_(inputs), device_(std::move(device)) {
    if (std::ranges::max(inputs) >= format_.inputChannels) {
        throw Error(fmt::format("{}: there is no input {}; there are {}", device_->output().label(),
                                std::ranges::max(inputs) + 1, format_.inputChannels));
    }
}

void Duplex::start(Channels signal) {
    signal_ = std::move(signal);
    lastCollectedS_ = computerTimeS();
    device_->start([this](std::span<float> out, const float* input) { onBuffer(out, input); });
}

void Duplex::onBuffer(std::span<float> out, const float* input) noexcept {
    for (std::size_t i = 0; i < out.size() / 2; ++i, ++frame_) {
        PerEar<float> heard{};
        for (const Ear ear : kEars) {
            out[2 * i + ear] = frame_ < signal_[ear].size() ? signal_[ear][frame_] : 0.0F;
            if (input) heard[ear] = input[i * format_.inputChannels + inputs_[ear]];
        }
        if (!recorded_.try_enqueue(heard)) overflowed_ = true;
    }
    const double recordedS = frame_ / format_.sampleRate;
    clock_.noteArrival(recordedS, computerTimeS());
    clockOffsetS_ = clock_.at(recordedS);
}

void Duplex::collect(Channels& recording) {
    constexpr double kLostAfterS = 5.0;
    if (overflowed_) throw Error("the recording was not read in time, and sound was lost");
    const std::size_t before = recording[kLeftEar].size();
    for (PerEar<float> heard{}; recorded_.try_dequeue(heard);) {
        for (const Ear ear : kEars) recording[ear].push_back(heard[ear]);
    }
    if (recording[kLeftEar].size() > before) lastCollectedS_ = computerTimeS();
    if (computerTimeS() > lastCollectedS_ + kLostAfterS)
        throw Error(device_->output().label() + " has stopped taking sound");
}

Duplex::Channels Duplex::playAndRecord(Channels signal, const Progress& progress) {
    const std::size_t frames = std::max(signal[kLeftEar].size(), signal[kRightEar].size());
    start(std::move(signal));
    Channels recording;
    while (recording[kLeftEar].size() < frames) {
        progress.report(static_cast<double>(recording[kLeftEar].size()) / frames);
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        collect(recording);
    }
    for (std::vector<float>& channel : recording) channel.resize(frames);
    return recording;
}

}  // namespace pinna
