#pragma once

#include "api/pinna/pinna.h"
#include "core/base/error.h"
#include "core/scene/attenuation.h"

/// From what a caller passes to what the scene holds. Each throws an `Error` that names `what`.
namespace pinna::api {

double checked(const char* what, double value, double lowest, double highest);
Vec3 checkedPosition(const Vector& position);
/// Made a unit vector.
Vec3 checkedDirection(const char* what, const Vector& direction);
/// Places run from 0 to `highest`, and are then multiplied by `scale`.
GainTable checkedTable(const char* what, const std::vector<double>& places,
                       const std::vector<double>& gains, double highest, double scale);

/// Runs `work`, and turns the core's errors into the one type that callers can name.
template <typename Work>
auto translatingErrors(const Work& work) {
    try {
        return work();
    } catch (const pinna::Error& error) {
        throw Error(error.what());
    } catch (const std::filesystem::filesystem_error& error) {
        throw Error(error.what());
    }
}

}  // namespace pinna::api
