#include "core/ambisonics/field_file.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace pinna {
namespace {

std::vector<FieldChannel> ambixChannels(int count) {
    const int order = degreeOf(count - 1);
    if (count != channelsOfOrder(order) || order > kMaxAmbisonicOrder) {
        throw Error(fmt::format(
            "has {} channels, but AmbiX of order 0 to 7 has 1, 4, 9, 16, 25, 36, 49 or 64", count));
    }
    std::vector<FieldChannel> channels(count);
    for (int i = 0; i < count; ++i) channels[i].channel = i;
    return channels;
}

/// FuMa scales every channel to a peak of 1, except W, which it lowers by 3 dB.
FieldChannel fumaChannel(char letter) {
    constexpr std::string_view kInAcnOrder = "WYZXVTRSUQOMKLNP";
    const auto among = [&](std::string_view letters) {
        return letters.find(letter) != letters.npos;
    };
    float power = 1.0F;
    if (among("W")) power = 2.0F;
    if (among("STUV")) power = 3.0F / 4.0F;
    if (among("LM")) power = 32.0F / 45.0F;
    if (among("NO")) power = 5.0F / 9.0F;
    if (among("PQ")) power = 5.0F / 8.0F;
    return {static_cast<int>(kInAcnOrder.find(letter)), std::sqrt(power)};
}

/// The number of channels tells which are there: some files are finer in azimuth than in height.
std::vector<FieldChannel> fumaChannels(int count) {
    constexpr std::array<std::string_view, 11> kSets{
        "W",       "WY",       "WXY",       "WXYZ",        "WXYUV",           "WXYZUV",
        "WXYUVPQ", "WXYZUVPQ", "WXYZRSTUV", "WXYZRSTUVPQ", "WXYZRSTUVKLMNOPQ"};
    for (const std::string_view letters : kSets) {
        if (std::ssize(letters) != count) continue;
        std::vector<FieldChannel> channels(count);
        std::ranges::transform(letters, channels.begin(), fumaChannel);
        return channels;
    }
    throw Error(fmt::format("has {} channels, but FuMa has 1 to 9, 11 or 16", count));
}

}  // namespace

std::vector<FieldChannel> fieldChannelsOf(FieldFormat format, int fileChannels) {
    return format == FieldFormat::AmbiX ? ambixChannels(fileChannels) : fumaChannels(fileChannels);
}

int orderOf(const std::vector<FieldChannel>& channels) {
    int order = 0;
    for (const FieldChannel& each : channels) order = std::max(order, degreeOf(each.channel));
    return order;
}

}  // namespace pinna
