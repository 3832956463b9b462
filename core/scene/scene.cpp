#include "core/scene/scene.h"

#include <algorithm>
#include <atomic>
#include <utility>

namespace pinna {

SourceId newSourceId() {
    static std::atomic<SourceId> last = 0;
    return ++last;
}

const Source* Scene::find(SourceId id) const {
    const auto found = std::ranges::find(sources, id, &Source::id);
    return found == sources.end() ? nullptr : &*found;
}

Source* Scene::find(SourceId id) {
    return const_cast<Source*>(std::as_const(*this).find(id));
}

bool Scene::hasSolo() const {
    return std::ranges::any_of(sources, &Source::solo);
}

int Scene::liveChannels() const {
    int channels = 0;
    for (const Source& source : sources) {
        if (const auto* live = std::get_if<LiveSignal>(&source.signal)) {
            channels = std::max(channels, live->channel);
        }
    }
    return channels;
}

std::string Scene::unusedName(const std::string& stem) const {
    std::string name = stem;
    for (int n = 2; std::ranges::find(sources, name, &Source::name) != sources.end(); ++n) {
        name = stem + " " + std::to_string(n);
    }
    return name;
}

}  // namespace pinna
