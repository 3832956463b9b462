#include "core/hrtf/files/sofa.h"

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/geometry/rotation.h"
#include "core/hrtf/files/transfer_functions.h"
#include "core/io/text.h"

namespace pinna {
namespace {

std::string attribute(const SofaContent::Attributes& attributes, const std::string& name) {
    const auto found = attributes.find(name);
    return found == attributes.end() ? "" : std::string(trimmed(found->second));
}

/// A variable that has one row of `width` values, or one for each measurement.
class Rows {
public:
    Rows(const SofaContent& content, const std::string& name, std::size_t width) : width_(width) {
        const auto found = content.variables.find(name);
        if (found == content.variables.end() || found->second.values.empty()) return;
        variable_ = &found->second;
        const std::size_t count = variable_->values.size();
        if (count != width && count != width * content.measurements) {
            throw FileError(content.file,
                            fmt::format("{} has {} values, where {} or {} belong", name, count,
                                        width, width * content.measurements));
        }
    }

    bool exists() const { return variable_ != nullptr; }
    bool isSpherical() const {
        return exists() && lowerCase(attribute(variable_->attributes, "Type")) == "spherical";
    }

    double at(std::size_t measurement, std::size_t column) const {
        if (!exists()) return 0.0;
        return variable_->values[(measurement * width_ + column) % variable_->values.size()];
    }

    /// A direction at distance 0 is kept as a very short vector.
    Vec3 vector(std::size_t m, bool spherical) const {
        if (!spherical) return {at(m, 0), at(m, 1), at(m, 2)};
        return directionDeg(at(m, 0), at(m, 1)) * std::max(at(m, 2), 1e-9);
    }

private:
    const SofaContent::Variable* variable_ = nullptr;
    std::size_t width_;
};

/// Some sets move the source around the head, and some turn the head before the source.
std::vector<HrtfSet::Measurement> measurementsOf(const SofaContent& content, double sampleRate) {
    const Rows source(content, "SourcePosition", 3);
    const Rows listener(content, "ListenerPosition", 3);
    const Rows view(content, "ListenerView", 3);
    const Rows up(content, "ListenerUp", 3);
    const Rows delay(content, "Data.Delay", 2);
    if (!source.exists()) throw FileError(content.file, "has no SourcePosition");

    const bool sourceIsSpherical = source.isSpherical();
    const bool listenerIsSpherical = listener.isSpherical();
    const bool viewIsSpherical = view.isSpherical();
    std::vector<HrtfSet::Measurement> measurements;
    for (std::size_t m = 0; m < content.measurements; ++m) {
        const Vec3 front = normalized(view.vector(m, viewIsSpherical));
        const Vec3 levelLeft = normalized(cross(kUp, front), kLeft);
        // ListenerUp takes its type from ListenerView, yet is often left at a Cartesian 0, 0, 1.
        const Vec3 top = up.vector(m, viewIsSpherical && up.vector(m, false) != kUp);
        const Vec3 left = normalized(cross(top, front), levelLeft);
        const Rotation worldFromHead = Rotation::fromAxes(front, left, cross(front, left));

        Vec3 offsetM = source.vector(m, sourceIsSpherical);
        if (norm(listener.vector(m, listenerIsSpherical)) > 1e-6) {
            offsetM -= listener.vector(m, listenerIsSpherical);
        }
        measurements.push_back({normalized(worldFromHead.inverse() * offsetM),
                                norm(offsetM),
                                {delay.at(m, 0) / sampleRate, delay.at(m, 1) / sampleRate}});
    }
    return measurements;
}

std::string nameOfSet(const SofaContent& content) {
    const std::string listener = attribute(content.attributes, "ListenerShortName");
    const std::string database = attribute(content.attributes, "DatabaseName");
    if (listener.empty() || database.empty() || (database + listener).size() > 40) {
        return content.file.stem().string();
    }
    return listener.starts_with(database) ? listener : database + " " + listener;
}

}  // namespace

bool holdsHeadphones(const SofaContent& content) {
    return attribute(content.attributes, "SOFAConventions").find("Headphone") != std::string::npos;
}

HrtfSet interpretSofa(SofaContent content) {
    if (content.receivers != 2) {
        throw FileError(content.file,
                        fmt::format("has {} receivers, where a head has 2", content.receivers));
    }
    const auto valuesOf = [&](const char* name) -> auto& { return content.variables[name].values; };
    const bool holdsSpectra = valuesOf("Data.IR").empty();
    if (valuesOf(holdsSpectra ? "Data.Real" : "Data.IR").size() !=
            content.measurements * 2 * content.samples ||
        content.samples == 0) {
        throw FileError(content.file, fmt::format("does not hold one response or spectrum for each "
                                                  "measurement and ear: it is {} of type {}",
                                                  attribute(content.attributes, "SOFAConventions"),
                                                  attribute(content.attributes, "DataType")));
    }

    HrtfSet set{content.file, nameOfSet(content), content.attributes};
    set.mysofaObjection = content.mysofaObjection;
    set.sampleRate = holdsSpectra ? HUGE_VAL : Rows(content, "Data.SamplingRate", 1).at(0, 0);
    set.measurements = measurementsOf(content, set.sampleRate);
    if (holdsSpectra) {
        fillFromSpectra(set, valuesOf("N"), valuesOf("Data.Real"), valuesOf("Data.Imag"));
    } else {
        set.taps = content.samples;
        set.samples = std::move(valuesOf("Data.IR"));
    }
    return set;
}

}  // namespace pinna
