#include <cmath>

#include "core/render/arranger.h"
#include "core/render/engine.h"
#include "core/scene/scene_file.h"
#include "tests/fuzz/targets.h"
#include "tests/support/rendering.h"

namespace pinna::fuzz {
namespace {

/// Without the files that it names, and without what takes long to prepare.
Scene selfContained(Scene scene) {
    scene.sources.resize(std::min<std::size_t>(scene.sources.size(), 4));
    for (Source& source : scene.sources) source.signal = GeneratedSignal{Sound::White};
    scene.field.reset();
    scene.panning = Panning::Direct;
    if (scene.room) scene.room->response.clear();
    return scene;
}

}  // namespace

void scene(std::string_view bytes) {
    const Path file = fileWith({}, "fuzzed.json");
    Warnings warnings;
    std::optional<Scene> read;
    mayRefuse([&] { read = parseScene(std::string(bytes), file, warnings); });
    if (!read) return;

    // What opens can be saved, and what was saved opens.
    writeScene(*read, file);
    require(readScene(file, warnings).sources.size() == read->sources.size());

    mayRefuse([&] {
        const AudioFormat format;
        Arranger arranger(format);
        Engine engine(format);
        engine.play(
            arranger.arrange(selfContained(*read), test::plainEars(), Arranger::Start::Cold));
        std::vector<float> out(2 * format.hostFrames);
        for (int block = 0; block < 6; ++block) {
            engine.render(out, nullptr, {});
            require(std::ranges::all_of(out, [](float x) { return std::abs(x) <= 1.0F; }));
        }
    });
}

}  // namespace pinna::fuzz
