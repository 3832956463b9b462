#pragma once

#include <variant>

#include "core/base/names.h"

namespace pinna {

enum class Sound { Marimba, Guitar, Shaker, Bird, Bursts, Pink, White, Tone };
inline constexpr std::array<Named<Sound>, 8> kSoundNames{{{Sound::Marimba, "marimba"},
                                                          {Sound::Guitar, "guitar"},
                                                          {Sound::Shaker, "shaker"},
                                                          {Sound::Bird, "bird"},
                                                          {Sound::Bursts, "noise bursts"},
                                                          {Sound::Pink, "pink noise"},
                                                          {Sound::White, "white noise"},
                                                          {Sound::Tone, "tone"}}};

struct GeneratedSignal {
    Sound sound = Sound::Bursts;
    double frequencyHz = 440.0;  ///< Of a tone.
    bool operator==(const GeneratedSignal&) const = default;
};

struct FileSignal {
    Path file;
    bool loop = false;
    int channel = 0;  ///< From 1; 0 is the mean of all.
    /// A loop plays from the file's start to `loopEndS`, and then again and again from
    /// `loopStartS`.
    double loopStartS = 0.0;
    double loopEndS = 0.0;  ///< 0 for the file's end.
    bool operator==(const FileSignal&) const = default;
};

/// A channel of the sound card's input.
struct LiveSignal {
    static constexpr int kMaxChannel = 64;

    int channel = 1;
    bool operator==(const LiveSignal&) const = default;
};

/// What a source plays.
using Signal = std::variant<GeneratedSignal, FileSignal, LiveSignal>;

}  // namespace pinna
