#pragma once

#include "core/scene/scene.h"

/// Ordinary audio, played by virtual loudspeakers around the listener.
namespace pinna {

enum class Layout { Stereo, Surround51, Surround71, Surround714 };
inline constexpr std::array<Named<Layout>, 4> kLayoutNames{{{Layout::Stereo, "stereo"},
                                                            {Layout::Surround51, "5.1"},
                                                            {Layout::Surround71, "7.1"},
                                                            {Layout::Surround714, "7.1.4"}}};

/// A source for each channel of the file, placed by its channel mask or else in WAV order, with a
/// warning where that is a guess. One channel stands ahead. Throws a `FileError` if no layout fits.
std::vector<Source> loudspeakersFor(const Path& file, const Vec3& centreM, Warnings& warnings);

/// The same for the sound card's first inputs, in WAV order.
std::vector<Source> liveLoudspeakers(Layout layout, const Vec3& centreM);

}  // namespace pinna
