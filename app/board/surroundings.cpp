#include "app/board/surroundings.h"

#include <algorithm>
#include <cmath>

#include "core/tracking/sensor_log.h"
#include "firmware/dsp/renderer.h"

namespace pinna {
namespace {

/// A magnetometer is slower than the other sensors, and leaves rows of a log without a reading.
void holdField(SensorLog& log, Vec3 fieldUT) {
    for (ImuSample& sample : log) {
        if (sample.hasField()) fieldUT = sample.magUT;
        sample.magUT = fieldUT;
    }
}

ImuSample feltAt(const SensorLog& log, double sinceStartS) {
    const double timeS = log.front().timeS + sinceStartS;
    const auto after = std::ranges::upper_bound(log, timeS, {}, &ImuSample::timeS);
    if (after == log.end()) return {sinceStartS, {}, log.back().accelMS2, log.back().magUT};
    const ImuSample& before = *std::prev(after);
    const double share = (timeS - before.timeS) / (after->timeS - before.timeS);
    const auto between = [&](const Vec3& from, const Vec3& to) {
        return from + (to - from) * share;
    };
    return {sinceStartS, between(before.gyroRadS, after->gyroRadS),
            between(before.accelMS2, after->accelMS2), between(before.magUT, after->magUT)};
}

}  // namespace

std::shared_ptr<FileStream> connectLineIn(BoardSetup& setup, const Path& file, Warnings& warnings) {
    AudioReader reader(file);
    std::vector<float> channels(reader.channels());
    if (channels.size() > 2) warn(warnings, file, "line-in takes only the first two channels");
    auto stream =
        std::make_shared<FileStream>(std::move(reader), FileSignal{file}, RENDERER_RATE_HZ,
                                     FileStream::Channels::AllInterleaved);
    setup.lineIn = [stream, channels]() mutable {
        stream->read(channels, {});
        return BoardSetup::Frame{channels[0], channels[channels.size() > 1 ? 1 : 0]};
    };
    return stream;
}

void connectMotion(BoardSetup& setup, const Path& file, Warnings& warnings) {
    SensorLog log = readSensorLog(file, warnings);
    const auto withField = std::ranges::find_if(log, &ImuSample::hasField);
    setup.hasMagnetometer = withField != log.end();
    if (setup.hasMagnetometer) {
        holdField(log, withField->magUT);
    } else {
        warn(warnings, file, "has no magnetic field, so the sensor has no magnetometer");
    }
    setup.motion = [log = std::move(log)](double timeS) { return feltAt(log, timeS); };
}

HeadphoneRecording::HeadphoneRecording(const Path& file, double durationS)
    : writer_(file, 2, RENDERER_RATE_HZ, /*mayBeHuge=*/durationS > 3 * 3600.0),
      framesLeft_(std::llround(durationS * RENDERER_RATE_HZ)) {}

void HeadphoneRecording::add(const BoardSetup::Frame& frame) {
    constexpr std::size_t kChunkSamples = 1 << 14;
    if (framesLeft_ == 0) return;
    --framesLeft_;
    unwritten_.insert(unwritten_.end(), frame.begin(), frame.end());
    if (unwritten_.size() < kChunkSamples) return;
    writer_.write(unwritten_);
    unwritten_.clear();
}

void HeadphoneRecording::commit() {
    writer_.write(unwritten_);
    writer_.commit();
}

}  // namespace pinna
