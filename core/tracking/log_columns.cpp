#include "core/tracking/log_columns.h"

#include <fmt/core.h>

#include "core/base/units.h"

namespace pinna {
namespace {

/// The usual names of the columns that must stand together.
std::vector<const char*> requiredColumns(Quantity quantity) {
    switch (quantity) {
        case Quantity::Gyro: return {"gx", "gy", "gz"};
        case Quantity::Accel: return {"ax", "ay", "az"};
        case Quantity::Mag: return {"mx", "my", "mz"};
        case Quantity::Quaternion: return {"qw", "qx", "qy", "qz"};
        default: return {};
    }
}

}  // namespace

LogColumns::LogColumns(const Table& table) : table_(table) {
    // The names are in the lowest header row that has any. A row below it may hold the units.
    const auto& rows = table.headerRows();
    for (std::size_t row = rows.size(); row-- > 0 && groups_.empty();) {
        for (std::size_t index = 0; index < table.columns(); ++index) {
            auto name = ColumnName::parse(rows[row][index]);
            if (!name) continue;
            if (name->unit.empty() && row + 1 < rows.size()) name->unit = rows[row + 1][index];
            add(*name, index, rows[row][index]);
        }
    }
    for (const auto& [quantity, group] : groups_) {
        const auto names = requiredColumns(quantity);
        for (std::size_t axis = 0; axis < names.size(); ++axis) {
            if (!group[axis])
                throw FileError(table.file(), fmt::format("has no column {}", names[axis]));
        }
    }
}

void LogColumns::add(const ColumnName& name, std::size_t index, const std::string& header) {
    Column column{index, name.quantity == Quantity::Angles ? radians(1.0) : 1.0};
    const bool takesUnit = name.quantity <= Quantity::Mag || name.quantity == Quantity::Angles;
    if (const auto factor = unitFactor(name.quantity, name.unit)) {
        column = {index, *factor, true};
    } else if (takesUnit && !name.unit.empty() && !meansCounts(name.unit)) {
        throw FileError(table_.file(),
                        fmt::format("the unit of column \"{}\" is not known", header));
    }

    std::optional<Column>& slot = groups_[name.quantity][name.axis];
    if (slot && name.quantity != Quantity::Time) {
        throw FileError(table_.file(), fmt::format("columns {} and {} both hold \"{}\"",
                                                   slot->index + 1, index + 1, header));
    }
    if (!slot || (column.hasUnit && !slot->hasUnit)) slot = column;  // Of two clocks, the plainer.
}

bool LogColumns::hasUnit(Quantity quantity) const {
    return has(quantity) && groups_.at(quantity)[0] && groups_.at(quantity)[0]->hasUnit;
}

std::vector<double> LogColumns::timesS() const {
    if (!has(Quantity::Time)) throw FileError(table_.file(), "has no column t, for the time");
    const Column& column = *groups_.at(Quantity::Time)[0];
    std::vector<double> times(table_.rows());
    for (std::size_t row = 0; row < times.size(); ++row) {
        times[row] = table_.number(row, column.index) * column.factor;
        if (row > 0 && times[row] < times[row - 1]) {
            throw table_.errorAt(row, fmt::format("time runs backwards, from {} s to {} s",
                                                  times[row - 1], times[row]));
        }
    }
    return times;
}

Vec3 LogColumns::vector(Quantity quantity, std::size_t row) const {
    const Group& group = groups_.at(quantity);
    Vec3 v;
    for (int axis = 0; axis < 3; ++axis) {
        v[axis] = table_.number(row, group[axis]->index) * group[axis]->factor;
    }
    return v;
}

double LogColumns::optionalValue(const Group& group, int axis, std::size_t row) const {
    return group[axis] ? table_.optionalNumber(row, group[axis]->index) * group[axis]->factor : 0.0;
}

std::optional<Vec3> LogColumns::optionalVector(Quantity quantity, std::size_t row) const {
    const auto found = groups_.find(quantity);
    if (found == groups_.end()) return std::nullopt;
    Vec3 v;
    for (int axis = 0; axis < 3; ++axis) v[axis] = optionalValue(found->second, axis, row);
    return isFinite(v) ? std::optional(v) : std::nullopt;
}

std::optional<Rotation> LogColumns::pose(std::size_t row) const {
    if (const auto found = groups_.find(Quantity::Quaternion); found != groups_.end()) {
        const auto part = [&](int axis) { return optionalValue(found->second, axis, row); };
        if (const auto q = validRotation({part(0), part(1), part(2), part(3)})) return q;
    }
    const auto angles = optionalVector(Quantity::Angles, row);
    if (!angles) return std::nullopt;
    return Rotation::fromAngles({angles->x, angles->y, angles->z});
}

bool LogColumns::moving(std::size_t row) const {
    return !has(Quantity::Moving) || optionalValue(groups_.at(Quantity::Moving), 0, row) > 0.0;
}

}  // namespace pinna
