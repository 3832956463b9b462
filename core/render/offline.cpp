#include "core/render/offline.h"

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/io/audio_file.h"
#include "core/render/arranger.h"
#include "core/render/engine.h"
#include "core/render/room_response.h"

namespace pinna {

double renderDurationS(const RenderJob& job, Warnings& warnings) {
    if (job.scene.durationS > 0.0) return job.scene.durationS;
    const Scene& scene = job.scene;
    double endS = job.head.empty() ? 0.0 : job.head.back().timeS;
    const auto include = [&](const Motion& motion) {
        if (const auto* route = std::get_if<Route>(&motion))
            endS = std::max(endS, route->waypoints.back().timeS);
    };
    const double ringingS = scene.room ? ringingTimeS(*scene.room) : 0.0;
    for (const Source& source : scene.sources) {
        include(source.motion);
        if (const auto* signal = std::get_if<FileSignal>(&source.signal)) {
            endS = std::max(endS, AudioReader(signal->file).durationS() +
                                      longestFlightS(scene, source) + ringingS);
        }
    }
    include(scene.listener);
    if (scene.field) endS = std::max(endS, AudioReader(scene.field->file).durationS());
    if (endS > Scene::kMaxDurationS) {
        throw Error(fmt::format("the sound would last {:.0f} s; give the scene a duration", endS));
    }
    if (endS > 0.0) return endS;
    warnings.emplace_back("the scene has no duration and nothing in it ends; 10 s were rendered");
    return 10.0;
}

std::size_t framesToRender(const RenderJob& job, double sampleRate, Warnings& warnings) {
    const std::size_t total = std::llround(renderDurationS(job, warnings) * sampleRate);
    if (job.scene.liveChannels() > 0) {
        warnings.emplace_back("sources that play live input are silent in a rendered file");
    }
    if (!job.head.empty() && job.head.front().timeS * sampleRate >= total) {
        warnings.push_back(fmt::format("the head's poses begin at {} s, after the sound has ended",
                                       job.head.front().timeS));
    }
    return total;
}

void writeRendering(const RenderJob& job, double sampleRate, const Path& file,
                    const std::function<void(const WriteStereo&)>& renderTo) {
    Warnings repeated;
    const double bytes = renderDurationS(job, repeated) * sampleRate * 8.0;
    AudioWriter writer(file, 2, sampleRate, bytes > 4e9);
    renderTo([&](std::span<const float> piece) { writer.write(piece); });
    writer.commit();
}

void render(const RenderJob& job, const WriteStereo& write, Warnings& warnings,
            const Progress& progress) {
    const AudioFormat format{job.ears.filters->sampleRate(), job.hostFrames};
    const std::size_t total = framesToRender(job, format.sampleRate, warnings);

    Arranger arranger(format);
    Engine engine(format);
    auto arrangement = arranger.arrange(job.scene, job.ears, Arranger::Start::Cold);
    arrangement->acoustics.scene.durationS =
        0.0;  // The last block may overhang, and must not start again.
    engine.play(std::move(arrangement));

    const std::size_t hostSamples = 2 * format.hostFrames;
    std::vector<float> piece(AudioFormat::kMaxHostFrames / format.hostFrames * hostSamples);
    for (std::size_t done = 0; done < total;) {
        progress.report(static_cast<double>(done) / total);
        arranger.signalLibrary().prefetch();
        const std::size_t count = std::min(piece.size(), 2 * (total - done));
        for (std::size_t at = 0; at < count; at += hostSamples) {
            done += format.hostFrames;
            engine.render(std::span(piece).subspan(at, hostSamples), nullptr,
                          poseAt(job.head, done / format.sampleRate));
        }
        write(std::span(piece).first(count));
    }
    if (engine.takeLevels().limited) {
        warnings.emplace_back("the limiter had to turn the sound down; lower gain_db to avoid it");
    }
}

void renderToFile(const RenderJob& job, const Path& file, Warnings& warnings,
                  const Progress& progress) {
    writeRendering(job, job.ears.filters->sampleRate(), file,
                   [&](const WriteStereo& write) { render(job, write, warnings, progress); });
}

}  // namespace pinna
