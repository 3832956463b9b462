#include "core/bridge/osc_pattern.h"

#include <array>
#include <sstream>

#include "core/base/units.h"
#include "core/io/text.h"

namespace pinna {
namespace {

/// Each stands before those that are part of it.
constexpr std::array<std::string_view, 10> kPoseQuantities{"yaw", "pitch", "roll", "qw", "qx",
                                                           "qy",  "qz",    "x",    "y",  "z"};

std::optional<double> patternNumber(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    const auto number = text.find(',') == text.npos ? parseNumber(text) : std::nullopt;
    return number && std::abs(*number) < 1e9 ? number : std::nullopt;
}

std::optional<double> patternFactor(std::string_view text) {
    if (text.empty() || text == "+") return 1.0;
    if (text == "-") return -1.0;
    return text.ends_with('*') ? patternNumber(text.substr(0, text.size() - 1)) : std::nullopt;
}

std::optional<double> patternOffset(std::string_view text) {
    if (text.empty()) return 0.0;
    return text.starts_with('+') || text.starts_with('-') ? patternNumber(text) : std::nullopt;
}

}  // namespace

OscPattern::OscPattern(const std::string& text) {
    std::istringstream lines(text);
    for (std::string part; std::getline(lines, part, ';');) {
        std::istringstream words(part);
        Line line;
        if (!(words >> line.address)) continue;
        if (!line.address.starts_with('/')) {
            throw Error("\"" + line.address + "\" is no OSC address; those start with /");
        }
        for (std::string word; words >> word;) {
            const auto term = parseTerm(word);
            if (!term) {
                throw Error("\"" + word +
                            "\" is no argument; use a number, or yaw, pitch, roll, "
                            "qw, qx, qy, qz, x, y or z, as in -yaw or 0.5*x+1");
            }
            line.terms.push_back(*term);
        }
        lines_.push_back(std::move(line));
    }
    if (lines_.empty())
        throw Error("there is no message to send; write one like /ypr yaw pitch roll");
}

std::optional<OscPattern::Term> OscPattern::parseTerm(std::string_view word) {
    for (std::size_t i = 0; i < kPoseQuantities.size(); ++i) {
        const std::size_t at = word.find(kPoseQuantities[i]);
        if (at == word.npos) continue;
        const auto factor = patternFactor(word.substr(0, at));
        const auto offset = patternOffset(word.substr(at + kPoseQuantities[i].size()));
        return factor && offset ? std::optional(Term{i, *factor, *offset}) : std::nullopt;
    }
    const auto constant = patternNumber(word);
    return constant ? std::optional(Term{.offset = *constant}) : std::nullopt;
}

std::vector<OscMessage> OscPattern::filledWith(const HeadPose& pose) const {
    const auto [yaw, pitch, roll] = anglesToSendDeg(pose.worldFromHead);
    const auto [qw, qx, qy, qz] = pose.worldFromHead;
    const auto [x, y, z] = pose.offsetM;
    const std::array quantities{yaw, pitch, roll, qw, qx, qy, qz, x, y, z};

    std::vector<OscMessage> messages;
    for (const Line& line : lines_) {
        OscMessage& message = messages.emplace_back(OscMessage{line.address});
        for (const Term& term : line.terms) {
            message.arguments.emplace_back(
                static_cast<float>(term.factor * quantities[term.quantity] + term.offset));
        }
    }
    return messages;
}

Vec3 anglesToSendDeg(const Rotation& rotation) {
    const auto rounded = [](double angleRad) { return std::round(1e6 * degrees(angleRad)) / 1e6; };
    const YawPitchRoll angles = rotation.angles();
    return {rounded(angles.yawRad), rounded(angles.pitchRad), rounded(angles.rollRad)};
}

}  // namespace pinna
