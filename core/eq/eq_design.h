#pragma once

#include "core/eq/headphones.h"

namespace pinna {

struct EqSettings {
    static constexpr std::size_t kLeastTaps = 16;
    static constexpr std::size_t kMostTaps = 65'536;

    std::size_t taps = 1024;
    double mostBoostDb = 12.0;
    /// Above this a response changes with every seating, so correcting it does harm.
    double highestHz = 7000.0;
    int bands = 10;
    std::optional<Curve> targetDb;  ///< Flat if there is none.
};

/// The correction as the engine applies it.
struct EqFilters {
    PerEar<std::vector<float>> taps;
    double sampleRate = 48'000.0;
    /// The same as biquads, for the board. Nothing if only the taps are known.
    std::optional<PerEar<ParametricEq>> parametric;

    /// An audio file is taken as the correction's impulse response. Anything else is designed for,
    /// with the default settings.
    static EqFilters read(const Path& file, Warnings& warnings);
    /// `parametric`, or else a fit to the taps.
    PerEar<ParametricEq> asBiquads() const;
    /// One channel if both ears are the same.
    void write(const Path& file) const;
};

struct EqDesign {
    EqFilters filters;  ///< Minimum phase.
    // In dB. Responses are set to 0 in the midrange, and are empty if only a correction was given.
    PerEar<Curve> firDb;
    PerEar<Curve> parametricDb;
    PerEar<Curve> beforeDb;
    PerEar<Curve> afterDb;
    Curve targetDb;
};

EqDesign designEq(const Headphones& headphones, const EqSettings& settings);

/// The mean of both ears of any file that `readHeadphones` takes.
Curve readTarget(const Path& file, Warnings& warnings);

}  // namespace pinna
