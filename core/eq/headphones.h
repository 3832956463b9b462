#pragma once

#include "core/eq/parametric.h"
#include "core/signal/spectrum.h"

namespace pinna {

/// Every curve of the equaliser has these frequencies: 48 an octave, from 20 Hz to 20 kHz.
inline constexpr int kEqStepsPerOctave = 48;
const std::vector<double>& eqFrequencies();

/// Its gain in dB, at 48 kHz.
Curve curveOf(const ParametricEq& eq);

/// What is known of a pair of headphones.
struct Headphones {
    PerEar<Curve> levelsDb;
    /// The curves are a correction already, to be applied as they are.
    bool isCorrection = false;
    std::optional<PerEar<ParametricEq>> parametric;
};

/// From tables, impulse responses in audio or SOFA files, or one equaliser setting. Seatings, in
/// one file or in several, are averaged in power, which fills the notches that move between them.
Headphones readHeadphones(std::span<const Path> files, Warnings& warnings);

/// By its first bytes.
bool isAudioFile(const Path& file);

}  // namespace pinna
