#pragma once

#include "core/base/names.h"

namespace pinna {

enum class Excitation { Noise, PerfectSweep };
inline constexpr std::array<Named<Excitation>, 2> kExcitationNames{
    {{Excitation::Noise, "noise"}, {Excitation::PerfectSweep, "sweep"}}};

/// In samples. The sweep cannot tell a response from what comes this much later.
inline constexpr std::size_t kSweepPeriod = 1024;

/// White, at that RMS level below full scale, the same every time, and without a click at its ends.
std::vector<float> makeExcitation(Excitation kind, double sampleRate, double seconds,
                                  double levelDb);

}  // namespace pinna
