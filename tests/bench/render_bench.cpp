#include <algorithm>
#include <chrono>

#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>
#include <benchmark/benchmark.h>

#include "core/signal/noise.h"
#include "tests/bench/swarm.h"

namespace pinna {
namespace {

constexpr int kBlocksPerRun = 375;  // One second.

/// The system's OpenAL Soft with HRTF and Doppler on, and its default resampler.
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
            const Orbit& orbit = std::get<Orbit>(scene_.sources[i].motion);
            const Vec3 speed = cross(kUp * orbit.speedRadS, at - orbit.centreM);
            alSource3f(sources_[i], AL_POSITION, -at.y, at.z, -at.x);
            alSource3f(sources_[i], AL_VELOCITY, -speed.y, speed.z, -speed.x);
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

template <typename Work>
double secondsFor(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

struct Timing {
    double runS = HUGE_VAL;         ///< The best.
    double worstBlockS = HUGE_VAL;  ///< In the run that the system disturbed least.

    template <typename Renderer>
    void addRun(Renderer& renderer) {
        std::vector<float> out(2 * kFormat.hostFrames);
        double totalS = 0.0, worstS = 0.0;
        for (int block = 0; block < kBlocksPerRun; ++block) {
            const double blockS = secondsFor([&] { renderer.render(out); });
            totalS += blockS;
            worstS = std::max(worstS, blockS);
        }
        runS = std::min(runS, totalS);
        worstBlockS = std::min(worstBlockS, worstS);
    }
};

double peakMultiplyAddsPerS() {
    constexpr std::size_t kCount = 200'000'000;
    double bestS = HUGE_VAL;
    for (int run = 0; run < 9; ++run) {
        bestS = std::min(bestS, secondsFor([] {
                             benchmark::DoNotOptimize(kernels::multiplyAddAtPeak(kCount));
                         }));
    }
    return kCount / bestS;
}

/// The two take turns, so that both meet the same machine, and the best run of each counts.
void movingSourcesBesideOpenAl(benchmark::State& state, Quality quality) {
    PinnaRenderer pinna(quality);
    OpenAlRenderer openAl;
    Timing ours, theirs;
    for ([[maybe_unused]] auto run : state) {
        ours.addRun(pinna);
        theirs.addRun(openAl);
    }
    // What the direct sum needs for one fixed filter at each ear.
    const double multiplyAdds = 2.0 * pinna.taps() * kSources * kStandardRate;
    state.counters["pinna_ms"] = 1e3 * ours.runS;
    state.counters["openal_ms"] = 1e3 * theirs.runS;
    state.counters["times_openal"] = theirs.runS / ours.runS;
    state.counters["worst_block_us"] = 1e6 * ours.worstBlockS;
    state.counters["peak_gmacs"] = 1e-9 * peakMultiplyAddsPerS();
    state.counters["fir_percent_of_peak"] =
        1e-7 * multiplyAdds / ours.runS / state.counters["peak_gmacs"];
    state.SetLabel(std::string(kernels::instructionSet()) + ", OpenAL " + alGetString(AL_VERSION));
}

void swarmWith(benchmark::State& state, void (*change)(Scene&)) {
    Scene scene = swarm(state.range());
    change(scene);
    PinnaRenderer pinna(Quality::Normal, scene);
    Timing timing;
    for ([[maybe_unused]] auto run : state) timing.addRun(pinna);
    state.counters["pinna_ms"] = 1e3 * timing.runS;
    state.counters["worst_block_us"] = 1e6 * timing.worstBlockS;
}

void fifteenRuns(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(15)->Unit(benchmark::kMillisecond);
}

void nothingElse(Scene&) {}
void aRoom(Scene& scene) {
    scene.room = Room{2.0};
}
void air(Scene& scene) {
    scene.air = Air();
}
void ambisonics(Scene& scene) {
    scene.panning = Panning::Ambisonic;
}
void allOutOfRange(Scene& scene) {
    scene.distance.rangeM = 0.1;
}
void denormals(Scene& scene) {
    for (Source& source : scene.sources) source.gainDb = -730.0;
}

BENCHMARK_CAPTURE(movingSourcesBesideOpenAl, low, Quality::Low)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(movingSourcesBesideOpenAl, normal, Quality::Normal)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(movingSourcesBesideOpenAl, high, Quality::High)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(swarmWith, nothingElse, nothingElse)->Arg(64)->Arg(640)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(swarmWith, aRoom, aRoom)->Arg(64)->Arg(640)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(swarmWith, air, air)->Arg(64)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(swarmWith, ambisonics, ambisonics)->Arg(64)->Arg(640)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(swarmWith, allOutOfRange, allOutOfRange)->Arg(64)->Apply(fifteenRuns);
BENCHMARK_CAPTURE(swarmWith, denormals, denormals)->Arg(64)->Apply(fifteenRuns);

}  // namespace
}  // namespace pinna
