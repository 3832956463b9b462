#include "core/bridge/adm_control.h"

#include <fmt/core.h>

#include "core/io/text.h"

namespace pinna {
namespace {

constexpr std::string_view kAdmObjects = "/adm/obj/";
constexpr std::string_view kAdmRoot = "/adm/";

/// ADM has x to the right and y to the front.
Vec3 admFromOurs(const Vec3& v) {
    return {-v.y, v.x, v.z};
}

Vec3 oursFromAdm(const Vec3& v) {
    return {v.y, -v.x, v.z};
}

std::string admName(const std::string& bytes) {
    constexpr int kLongestName = 128;
    std::string name;
    int characters = 0;
    for (const char byte : decodeText(bytes)) {
        if ((byte & 0xC0) != 0x80 && ++characters > kLongestName) break;
        name += byte;
    }
    return name;
}

/// The sources that an object's number, or `*`, stands for.
std::span<Source> admObjects(std::string_view word, Scene& scene) {
    if (word == "*") return scene.sources;
    const bool isWhole = word.find_first_not_of("0123456789") == word.npos;
    const double number = isWhole ? parseNumber(word).value_or(0.0) : 0.0;
    if (number < 1.0 || number > scene.sources.size()) return {};
    return std::span(scene.sources).subspan(static_cast<std::size_t>(number) - 1, 1);
}

}  // namespace

const AdmControl::Parameter* AdmControl::findParameter(std::string_view name) {
    using enum Group;
    static constexpr std::array<Parameter, 15> kParameters{{{"aed", Polar, 0, 3},
                                                            {"azim", Polar, 0, 1},
                                                            {"elev", Polar, 1, 1},
                                                            {"dist", Polar, 2, 1},
                                                            {"xyz", Cartesian, 0, 3},
                                                            {"xy", Cartesian, 0, 2},
                                                            {"x", Cartesian, 0, 1},
                                                            {"y", Cartesian, 1, 1},
                                                            {"z", Cartesian, 2, 1},
                                                            {"gain", Gain, 0, 1},
                                                            {"mute", Mute, 0, 1},
                                                            {"dmax", FullScale, 0, 1},
                                                            {"name", Name, 0, 1},
                                                            {"lis/xyz", ListenerPlace, 0, 3},
                                                            {"lis/ypr", ListenerTurn, 0, 3}}};
    const auto* const found = std::ranges::find(kParameters, name, &Parameter::name);
    return found == kParameters.end() ? nullptr : found;
}

Vec3 AdmControl::Parameter::clamped(Vec3 values) const {
    const auto within = [&](const Vec3& lowest, const Vec3& highest) {
        for (int i = first; i < first + count; ++i)
            values[i] = std::clamp(values[i], lowest[i], highest[i]);
        return values;
    };
    switch (group) {
        case Group::Polar: return within({-180.0, -90.0, 0.0}, {180.0, 90.0, 1.0});
        case Group::ListenerTurn: return within({-180.0, -180.0, -180.0}, {180.0, 180.0, 180.0});
        case Group::Gain: return within({0.0}, {gainFromDb(Source::kMaxGainDb)});
        case Group::Mute: return within({0.0}, {1.0});
        case Group::FullScale: return within({0.01}, {1000.0});
        default: return within({-1.0, -1.0, -1.0}, {1.0, 1.0, 1.0});
    }
}

Vec3 AdmControl::Parameter::merged(Vec3 values, std::span<const double> sent) const {
    for (int i = 0; i < count; ++i) values[first + i] = sent[i];
    return clamped(values);
}

OscMessage AdmControl::Parameter::reply(const std::string& address, const Vec3& values) const {
    if (group == Group::Mute) return {address, {static_cast<std::int32_t>(values.x)}};
    OscMessage message{address};
    for (int i = first; i < first + count; ++i)
        message.arguments.emplace_back(static_cast<float>(clamped(values)[i]));
    return message;
}

bool AdmControl::Parameter::fits(const OscMessage& message) const {
    if (std::ssize(message.arguments) != count) return message.arguments.empty();
    return group == Group::Name ? std::holds_alternative<std::string>(message.arguments[0])
                                : message.numbers().has_value();
}

AdmControl::Outcome AdmControl::handle(const OscMessage& message, Scene& scene,
                                       const SceneTime& time) {
    const auto ignored = [&](const std::string& why) {
        return Outcome{{}, message.address + " " + why};
    };
    const std::string address = lowerCase(message.address);  // Drafts of the standard have `dMax`.
    if (!address.starts_with(kAdmRoot)) return ignored("is no address of ADM-OSC");
    const bool isObject = address.starts_with(kAdmObjects);
    const std::size_t slash =
        isObject ? address.find('/', kAdmObjects.size()) : kAdmRoot.size() - 1;
    const Parameter* const parameter = findParameter(address.substr(slash + 1));
    if (!parameter || isObject == parameter->name.starts_with("lis/"))
        return ignored("has no meaning in Pinna");
    if (!parameter->fits(message)) {
        if (parameter->group == Group::Name) return ignored("takes one string");
        return ignored(parameter->count == 1 ? "takes one number"
                                             : fmt::format("takes {} numbers", parameter->count));
    }
    if (!isObject) return handleListener(message, *parameter, scene, time);

    const auto sources =
        admObjects(address.substr(kAdmObjects.size(), slash - kAdmObjects.size()), scene);
    if (sources.empty())
        return ignored(fmt::format("names no source; the scene has {}", scene.sources.size()));
    Outcome outcome;
    for (Source& source : sources) {
        if (message.arguments.empty()) {
            const std::string own =
                fmt::format("{}{}{}", kAdmObjects, &source - scene.sources.data() + 1,
                            message.address.substr(slash));
            outcome.replies.push_back(answer(own, *parameter, source, time));
        } else {
            write(message, *parameter, source, time);
        }
    }
    return outcome;
}

AdmControl::Outcome AdmControl::handleListener(const OscMessage& message,
                                               const Parameter& parameter, Scene& scene,
                                               const SceneTime& time) {
    const bool turns = parameter.group == Group::ListenerTurn;
    if (message.arguments.empty()) {
        return {{parameter.reply(
            message.address,
            turns ? listenerTurnDeg_ : admFromOurs(scene.listenerAt(time)) / fullScaleM_)}};
    }
    const Vec3 values = parameter.merged({}, *message.numbers());
    if (turns) {
        listenerTurnDeg_ = values;
    } else {
        scene.listener = Still{oursFromAdm(values) * fullScaleM_};
    }
    return {};
}

Rotation AdmControl::worldFromBody() const {
    return Rotation::fromDegrees(listenerTurnDeg_.x, -listenerTurnDeg_.y, listenerTurnDeg_.z);
}

OscMessage AdmControl::answer(const std::string& address, const Parameter& parameter,
                              const Source& source, const SceneTime& time) const {
    if (parameter.group == Group::Name) return {address, {admName(source.name)}};
    return parameter.reply(address, read(parameter.group, source, time));
}

Vec3 AdmControl::read(Group group, const Source& source, const SceneTime& time) const {
    const Vec3 positionM = positionAt(source.motion, time);
    const Vec3 bearing = bearings_.bearingOf(source.id, positionM);
    switch (group) {
        case Group::Polar: return {bearing.x, bearing.y, bearing.z / fullScaleOf(source)};
        case Group::Gain:
            return {source.gainDb > Source::kMinGainDb ? gainFromDb(source.gainDb) : 0.0};
        case Group::Mute: return {source.muted ? 1.0 : 0.0};
        case Group::FullScale: return {fullScaleOf(source)};
        default: return admFromOurs(positionM) / fullScaleOf(source);
    }
}

void AdmControl::write(const OscMessage& message, const Parameter& parameter, Source& source,
                       const SceneTime& time) {
    if (parameter.group == Group::Name) {
        source.name = admName(std::get<std::string>(message.arguments[0]));
        return;
    }
    const Vec3 values = parameter.merged(read(parameter.group, source, time), *message.numbers());
    const double scaleM = fullScaleOf(source);
    switch (parameter.group) {
        case Group::Polar:
            source.motion =
                Still{bearings_.offsetFor(source.id, {values.x, values.y, values.z * scaleM})};
            break;
        case Group::Gain:
            source.gainDb =
                std::clamp(dbFromGain(values.x), Source::kMinGainDb, Source::kMaxGainDb);
            break;
        case Group::Mute: source.muted = values.x >= 0.5; break;
        case Group::FullScale:
            // A source within the old scale keeps its share, so `dmax` may come before or after
            // `dist`.
            if (auto* still = std::get_if<Still>(&source.motion);
                still && norm(still->positionM) < 2.0 * scaleM) {
                still->positionM = still->positionM * (values.x / scaleM);
            }
            ownFullScalesM_[source.id] = values.x;
            break;
        default: source.motion = Still{oursFromAdm(values) * scaleM};
    }
}

double AdmControl::fullScaleOf(const Source& source) const {
    const auto own = ownFullScalesM_.find(source.id);
    return own == ownFullScalesM_.end() ? fullScaleM_ : own->second;
}

}  // namespace pinna
