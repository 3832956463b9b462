#pragma once

#include "core/base/names.h"

/// Inside Pinna a sound field has AmbiX's conventions: channels in ACN order, scaled by SN3D.
namespace pinna {

inline constexpr int kMaxAmbisonicOrder = 7;

constexpr int channelsOfOrder(int order) {
    return (order + 1) * (order + 1);
}

/// The lowest order that has this channel.
constexpr int degreeOf(int channel) {
    int degree = 0;
    while (channelsOfOrder(degree) <= channel) ++degree;
    return degree;
}

enum class FieldFormat { AmbiX, FuMa };
inline constexpr std::array<Named<FieldFormat>, 2> kFieldFormatNames{
    {{FieldFormat::AmbiX, "ambix"}, {FieldFormat::FuMa, "fuma"}}};

enum class Decoder { MagLs, AllRad };
inline constexpr std::array<Named<Decoder>, 2> kDecoderNames{
    {{Decoder::MagLs, "magls"}, {Decoder::AllRad, "allrad"}}};

}  // namespace pinna
