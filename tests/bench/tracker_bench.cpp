#include <algorithm>

#include <QCoreApplication>
#include <QScopeGuard>

#include <benchmark/benchmark.h>
#include <pthread.h>

#include "app/board/pseudo_terminal.h"
#include "devices/ports/udp_port.h"
#include "devices/stopwatch.h"
#include "devices/trackers/tracker.h"
#include "tests/bench/swarm.h"

namespace pinna {
namespace {

constexpr int kBenchPort = 47'242;
const std::string kStillHead(48, '\0');

void needQt() {
    static int none = 0;
    static const QCoreApplication application(none, nullptr);
}

/// The window takes no readings and computes without a break, as it does when it is stuck.
void timeFrames(benchmark::State& state, const std::string& spec,
                const std::function<void()>& send) {
    const Stopwatch clock;
    std::atomic<double> publishedS = 0.0;
    Warnings warnings;
    Latest<HeadPose> pose;
    const Tracker tracker(openSensorSource(spec, warnings), {}, pose,
                          [&](const TrackerReading&) { publishedS = clock.elapsedS(); });
    const std::jthread window([](const std::stop_token& stop) {
        while (!stop.stop_requested()) benchmark::ClobberMemory();
    });
    std::vector<double> delaysUs;
    while (state.KeepRunning()) {
        const double sentS = clock.elapsedS();
        send();
        do clock.sleepUntil(clock.elapsedS() + 0.005);
        while (publishedS < sentS);
        delaysUs.push_back(1e6 * (publishedS - sentS));
    }
    std::ranges::sort(delaysUs);
    state.counters["median_us"] = delaysUs[delaysUs.size() / 2];
    state.counters["p99_us"] = delaysUs[delaysUs.size() * 99 / 100];
    state.counters["worst_us"] = delaysUs.back();
}

void serialFrameToPose(benchmark::State& state) {
    needQt();
    PseudoTerminal line;
    timeFrames(state, "motioncal:" + line.device(),
               [&] { line.write("Raw:0,0,8192,0,0,1440,200,0,-400\r\n"); });
}

void datagramToPose(benchmark::State& state) {
    needQt();
    const auto sender = sendOverUdp({.port = kBenchPort});
    timeFrames(state, "opentrack:" + std::to_string(kBenchPort),
               [&] { sender->write(kStillHead); });
}

/// Sound is rendered at the pace of a card with two buffers, with that many datagrams a second
/// coming in.
void soundUnderFlood(benchmark::State& state) {
    needQt();
    Warnings warnings;
    Latest<HeadPose> pose;
    Tracker tracker(openSensorSource("opentrack:" + std::to_string(kBenchPort), warnings), {},
                    pose);

    PinnaRenderer renderer(Quality::Normal);

    const Stopwatch clock;
    const std::jthread flood([&](const std::stop_token& stop) {
        const auto sender = sendOverUdp({.port = kBenchPort});
        for (long sent = 0; !stop.stop_requested(); clock.sleepUntil(clock.elapsedS() + 0.001)) {
            for (; sent < state.range(0) * clock.elapsedS(); ++sent) sender->write(kStillHead);
        }
    });
    // Sound servers give their threads this priority, where the system lets them.
    const sched_param urgent{.sched_priority = 1};
    state.counters["real_time"] = pthread_setschedparam(pthread_self(), SCHED_FIFO, &urgent) == 0;
    const auto relax = qScopeGuard([] {
        const sched_param usual{};
        pthread_setschedparam(pthread_self(), SCHED_OTHER, &usual);
    });
    std::vector<float> out(2 * kFormat.hostFrames);
    const double bufferS = kFormat.hostFrames / kFormat.sampleRate;
    double dueS = clock.elapsedS();
    double worstS = 0.0;
    long late = 0;
    while (state.KeepRunning()) {
        clock.sleepUntil(dueS += bufferS);
        benchmark::DoNotOptimize(pose.read());
        renderer.render(out);
        worstS = std::max(worstS, clock.elapsedS() - dueS);
        late += clock.elapsedS() - dueS > bufferS;
    }
    state.counters["frames_per_s"] = tracker.source().linkStatus()->frames / clock.elapsedS();
    state.counters["worst_us"] = 1e6 * worstS;
    state.counters["late_buffers"] = late;
}

BENCHMARK(serialFrameToPose)->Iterations(1000);
BENCHMARK(datagramToPose)->Iterations(1000);
BENCHMARK(soundUnderFlood)->Arg(100)->Arg(50'000)->Iterations(3750);

}  // namespace
}  // namespace pinna
