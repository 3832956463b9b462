#pragma once

#include <array>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/geometry/vec3.h"

namespace pinna {

enum Ear : int { kLeftEar, kRightEar };
inline constexpr std::array kEars{kLeftEar, kRightEar};

constexpr const char* sideOf(Ear ear) {
    return ear == kLeftEar ? "left" : "right";
}

template <typename T>
using PerEar = std::array<T, 2>;

/// Head-related impulse responses as they were measured, whatever file held them.
struct HrtfSet {
    struct Measurement {
        Vec3 direction;  ///< Unit vector in the head's frame.
        double distanceM = 1.0;
        PerEar<double> delayS{};  ///< Comes on top of the delay inside the responses.
    };

    Path file;
    std::string name;
    std::map<std::string, std::string> attributes;  ///< Credit and licence, under SOFA's names.
    double sampleRate = 0.0;
    std::size_t taps = 0;
    std::vector<Measurement> measurements;
    std::vector<float> samples;  ///< By measurement, then ear, then time.

    std::vector<std::string> assumptions;  ///< What the file did not say, and had to be supplied.
    std::string mysofaObjection = "it is not a SOFA file";  ///< Empty if libmysofa can use it.

    std::span<const float> response(std::size_t measurement, Ear ear) const {
        return std::span(samples).subspan((2 * measurement + ear) * taps, taps);
    }
    std::span<float> response(std::size_t measurement, Ear ear) {
        return std::span(samples).subspan((2 * measurement + ear) * taps, taps);
    }
};

/// Throws a `FileError` with the reason if the set cannot be rendered.
void requireUsable(const HrtfSet& set);

/// How well the louder ear goes with the side that the source is on: near 1 for any head, near −1
/// if the sides are mirrored, and 0 if no source is to the side.
double sideAgreement(const HrtfSet& set);

/// Left and right exchanged in every position; the responses stay.
HrtfSet mirrored(HrtfSet set);

/// With the delays moved into the responses, less the part that all of them share.
HrtfSet withDelaysInside(const HrtfSet& set);

/// Whether the responses hold a room's reverberation, which minimum phase would scramble.
bool holdsRoomResponses(const HrtfSet& set);

}  // namespace pinna
