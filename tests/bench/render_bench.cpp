#include <algorithm>
#include <chrono>

#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>
#include <benchmark/benchmark.h>

#include "core/geometry/direction.h"
#include "core/hrtf/open.h"
#include "core/render/arranger.h"
#include "core/render/engine.h"
#include "core/signal/noise.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr int kSources = 64;
constexpr AudioFormat kFormat{kStandardRate, 128};
constexpr int kBlocksPerRun = 375;  // One second.

/// Every source on an orbit of its own, so that every filter changes in every block.
Scene swarm() {
    Scene scene;
    for (int i = 0; i < kSources; ++i) {
        const Orbit orbit{1.5 + 0.05 * i, radians(30.0 + 2.0 * i), 0.7 * i,
                          radians(i % 9 * 10.0 - 30.0)};
        scene.sources.push_back(
            {.signal = GeneratedSignal{Sound::Guitar}, .motion = orbit, .gainDb = -6.0});
    }
    return scene;
}

class PinnaRenderer {
public:
    explicit PinnaRenderer(Quality quality) {
        Warnings warnings;
        const HrtfSet set = openHrtfSet(defaultHrtfFile(), warnings);
        const auto filters =
            std::make_shared<HrtfFilters>(set, formatFor(set, quality, kStandardRate, warnings));
        engine_.play(arranger_.arrange(swarm(), Ears(filters), Arranger::Start::Cold));
    }

    void render(std::span<float> out) { engine_.render(out, nullptr, {}); }

private:
    Arranger arranger_{kFormat};
    Engine engine_{kFormat};
};

/// The system's OpenAL Soft with HRTF on, at the rate of its sources and without Doppler, so that
/// it does not resample.
class OpenAlRenderer {
public:
    OpenAlRenderer()
        : device_(function<LPALCLOOPBACKOPENDEVICESOFT>("alcLoopbackOpenDeviceSOFT")(nullptr)) {
        const std::array<ALCint, 9> attributes{ALC_FORMAT_CHANNELS_SOFT,
                                               ALC_STEREO_SOFT,
                                               ALC_FORMAT_TYPE_SOFT,
                                               ALC_FLOAT_SOFT,
                                               ALC_FREQUENCY,
                                               48'000,
                                               ALC_HRTF_SOFT,
                                               ALC_TRUE,
                                               0};
        context_ = alcCreateContext(device_, attributes.data());
        alcMakeContextCurrent(context_);
        ALCint hrtf = 0;
        alcGetIntegerv(device_, ALC_HRTF_SOFT, 1, &hrtf);
        if (!hrtf) throw Error("OpenAL Soft has no HRTF at 48 kHz");

        std::vector<float> samples(48'000);
        std::ranges::generate(samples,
                              [noise = WhiteNoise(1)]() mutable { return 0.02F * noise.next(); });
        alGenBuffers(1, &buffer_);
        alBufferData(buffer_, AL_FORMAT_MONO_FLOAT32, samples.data(),
                     samples.size() * sizeof(float), 48'000);
        alGenSources(kSources, sources_.data());
        for (const ALuint source : sources_) {
            alSourcei(source, AL_BUFFER, static_cast<ALint>(buffer_));
            alSourcei(source, AL_LOOPING, AL_TRUE);
        }
        alSourcePlayv(kSources, sources_.data());
    }

    ~OpenAlRenderer() {
        alDeleteSources(kSources, sources_.data());
        alDeleteBuffers(1, &buffer_);
        alcMakeContextCurrent(nullptr);
        alcDestroyContext(context_);
        alcCloseDevice(device_);
    }

    void render(std::span<float> out) {
        time_.elapsedS += kFormat.blockS();
        for (int i = 0; i < kSources; ++i) {
            const Vec3 at = positionAt(scene_.sources[i].motion, time_);
            alSource3f(sources_[i], AL_POSITION, -at.y, at.z, -at.x);
        }
        renderSamples_(device_, out.data(), out.size() / 2);
    }

private:
    template <typename Function>
    static Function function(const char* name) {
        return reinterpret_cast<Function>(alcGetProcAddress(nullptr, name));
    }

    LPALCRENDERSAMPLESSOFT renderSamples_ =
        function<LPALCRENDERSAMPLESSOFT>("alcRenderSamplesSOFT");
    ALCdevice* device_;
    ALCcontext* context_ = nullptr;
    ALuint buffer_ = 0;
    std::array<ALuint, kSources> sources_{};
    Scene scene_ = swarm();
    SceneTime time_;
};

template <typename Renderer>
double secondsForOneRun(Renderer& renderer) {
    std::vector<float> out(2 * kFormat.hostFrames);
    const auto start = std::chrono::steady_clock::now();
    for (int block = 0; block < kBlocksPerRun; ++block) renderer.render(out);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    if (peakOf(out) == 0.0F) throw Error("a renderer gave silence");
    return taken.count();
}

/// The two take turns, so that both meet the same machine, and the best run of each counts.
void movingSourcesBesideOpenAl(benchmark::State& state, Quality quality) {
    PinnaRenderer ours(quality);
    OpenAlRenderer theirs;
    double ourBestS = HUGE_VAL;
    double theirBestS = HUGE_VAL;
    for ([[maybe_unused]] auto run : state) {
        ourBestS = std::min(ourBestS, secondsForOneRun(ours));
        theirBestS = std::min(theirBestS, secondsForOneRun(theirs));
    }
    state.counters["pinna_ms"] = 1e3 * ourBestS;
    state.counters["openal_ms"] = 1e3 * theirBestS;
    state.counters["times_openal"] = theirBestS / ourBestS;
    state.SetLabel(std::string(kernels::instructionSet()) + ", OpenAL " + alGetString(AL_VERSION));
}

BENCHMARK_CAPTURE(movingSourcesBesideOpenAl, low, Quality::Low)
    ->Iterations(15)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(movingSourcesBesideOpenAl, normal, Quality::Normal)
    ->Iterations(15)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(movingSourcesBesideOpenAl, high, Quality::High)
    ->Iterations(15)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace pinna
