#include "api/arguments.h"

#include <fmt/core.h>

#include "core/scene/scene.h"

namespace pinna::api {

double checked(const char* what, double value, double lowest, double highest) {
    if (value >= lowest && value <= highest) return value;
    throw Error(fmt::format("{} is {}, but must be from {} to {}", what, value, lowest, highest));
}

Vec3 checkedPosition(const Vector& position) {
    const auto coordinate = [](double valueM) {
        return checked("a coordinate", valueM, -Scene::kMaxDistanceM, Scene::kMaxDistanceM);
    };
    return {coordinate(position.x), coordinate(position.y), coordinate(position.z)};
}

Vec3 checkedDirection(const char* what, const Vector& direction) {
    const Vec3 v{direction.x, direction.y, direction.z};
    if (!std::isnormal(norm(v))) {
        throw Error(fmt::format("{} is ({}, {}, {}), which is no direction", what, v.x, v.y, v.z));
    }
    return v / norm(v);
}

GainTable checkedTable(const char* what, const std::vector<double>& places,
                       const std::vector<double>& gains, double highest, double scale) {
    if (places.size() != gains.size()) {
        throw Error(fmt::format("the lists have lengths {} and {}, but each gain needs {}",
                                places.size(), gains.size(), what));
    }
    checked("the number of gains", gains.size(), 0, GainTable::kMaxPoints);
    GainTable table;
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (i > 0 && places[i] <= places[i - 1]) {
            throw Error(fmt::format("{} of {} follows one of {}, but they must rise", what,
                                    places[i], places[i - 1]));
        }
        table.points.push_back({scale * checked(what, places[i], 0.0, highest),
                                checked("a gain", gains[i], 0.0, GainTable::kMaxGain)});
    }
    return table;
}

}  // namespace pinna::api
