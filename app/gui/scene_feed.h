#pragma once

#include <future>
#include <optional>

#include "devices/audio/playback.h"
#include "widgets/common/notices.h"

namespace pinna {

/// Passes each state of the scene to a playback, without holding up the window. Designing a room
/// or a decoder, and reading sounds, happen on another thread, one state at a time.
class SceneFeed {
public:
    SceneFeed(Playback& playback, Notices& notices) : playback_(playback), notices_(notices) {}

    /// A state that opens signals has been taken when this returns, or else it throws and the one
    /// before plays on. Any other may be taken later, unless a newer one has come by then.
    void play(const Scene& scene, const Ears& ears, Arranger::Start start);
    /// Call at display rate.
    void poll();

    /// Whether the last state is still to be heard.
    bool isBehind() const { return running_.valid() || waiting_.has_value(); }
    /// Whether `play` is waiting for files. Events go on meanwhile, and must not edit the scene.
    bool isOpening() const { return isOpening_; }

private:
    struct State {
        Scene scene;
        Ears ears;
    };

    bool needsDesign(const State& next) const;
    void openInBackground(const State& next, Arranger::Start start);

    Playback& playback_;
    Notices& notices_;
    std::optional<State> last_;
    std::optional<State> waiting_;
    std::future<void> running_;
    bool isOpening_ = false;
};

}  // namespace pinna
