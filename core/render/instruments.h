#pragma once

#include <vector>

/// Loops for demo scenes. They share tempo, length and key, so that any of them go together.
/// Each has sharp onsets and a wide spectrum, which is what makes a sound easy to locate.
namespace pinna::instruments {

std::vector<float> marimba(double sampleRate);
std::vector<float> guitar(double sampleRate);
std::vector<float> shaker(double sampleRate);
std::vector<float> bird(double sampleRate);

}  // namespace pinna::instruments
