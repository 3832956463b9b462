#include "core/tracking/log_columns.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/units.h"

namespace pinna {
namespace {

/// The usual names of the columns that must stand together.
std::vector<std::string_view> requiredColumns(Quantity quantity) {
    switch (quantity) {
        case Quantity::Gyro: return {"gx", "gy", "gz"};
        case Quantity::Accel: return {"ax", "ay", "az"};
        case Quantity::Mag: return {"mx", "my", "mz"};
        case Quantity::Quaternion: return {"qw", "qx", "qy", "qz"};
        default: return {};
    }
}

}  // namespace

LogColumns::LogColumns(const Table& table, Quantity bareAxes) : table_(table) {
    // The names are in the lowest header row that has any. A row below it may hold the units.
    const auto& rows = table.headerRows();
    for (std::size_t row = rows.size(); row-- > 0 && groups_.empty();) {
        for (std::size_t index = 0; index < table.columns(); ++index) {
            auto name = ColumnName::parse(rows[row][index]);
            if (!name) continue;
            if (name->quantity == Quantity::Unnamed) name->quantity = bareAxes;
            if (name->unit.empty() && row + 1 < rows.size())
                name->unit = plainSpelling(rows[row + 1][index]);
            add(*name, index, rows[row][index]);
        }
    }
    for (auto& [quantity, group] : groups_) checkAxes(quantity, group, quantity == bareAxes);
}

void LogColumns::checkAxes(Quantity quantity, Group& group, bool isBare) const {
    const auto names = requiredColumns(quantity);
    for (std::size_t axis = 0; axis < names.size(); ++axis) {
        if (group[axis]) continue;
        throw FileError(table_.file(),
                        fmt::format("has no column {}", names[axis].substr(isBare ? 1 : 0)));
    }

    // People write the unit once, as in "yaw (rad), pitch, roll".
    const auto stated = std::ranges::find_if(
        group, [](const auto& column) { return column && column->unit != StatedUnit::None; });
    if (stated == group.end()) return;
    for (auto& column : group) {
        if (!column || column->unit != StatedUnit::None) continue;
        column = {column->index, (*stated)->factor, (*stated)->unit};
    }
}

void LogColumns::add(const ColumnName& name, std::size_t index, const std::string& header) {
    Column column{index, name.quantity == Quantity::Angles ? radians(1.0) : 1.0};
    const bool takesUnit = name.quantity <= Quantity::Mag || name.quantity == Quantity::Angles;
    if (const auto known = unitFactor(name.quantity, name.unit)) {
        column = {index, *known, StatedUnit::Named};
    } else if (meansCounts(name.unit)) {
        column.unit = StatedUnit::Counts;
    } else if (takesUnit && !name.unit.empty()) {
        throw FileError(table_.file(),
                        fmt::format("the unit of column \"{}\" is not known", header));
    }

    std::optional<Column>& slot = groups_[name.quantity][name.axis];
    if (slot && name.quantity != Quantity::Time && name.quantity != Quantity::Unnamed) {
        throw FileError(table_.file(), fmt::format("columns {} and {} both hold \"{}\"",
                                                   slot->index + 1, index + 1, header));
    }
    // Of two clocks, the one with a unit.
    if (!slot || (column.unit == StatedUnit::Named && slot->unit != column.unit)) slot = column;
}

bool LogColumns::has(Quantity quantity, int axis) const {
    return has(quantity) && groups_.at(quantity)[axis];
}

StatedUnit LogColumns::statedUnit(Quantity quantity) const {
    return has(quantity, 0) ? groups_.at(quantity)[0]->unit : StatedUnit::None;
}

std::vector<double> LogColumns::timesS() const {
    if (!has(Quantity::Time)) throw FileError(table_.file(), "has no column t, for the time");
    const Column& column = *groups_.at(Quantity::Time)[0];
    std::vector<double> times(table_.rows());
    for (std::size_t row = 0; row < times.size(); ++row) {
        times[row] = table_.number(row, column.index) * column.factor;
        if (row > 0 && times[row] < times[row - 1]) {
            throw table_.errorAt(row, fmt::format("time runs backwards, from {} to {}",
                                                  table_.number(row - 1, column.index),
                                                  table_.number(row, column.index)));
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
    if (isFilled(Quantity::Quaternion, row)) {
        const Group& group = groups_.at(Quantity::Quaternion);
        const auto part = [&](int axis) { return optionalValue(group, axis, row); };
        return validRotation({part(0), part(1), part(2), part(3)});
    }
    const auto angles = optionalVector(Quantity::Angles, row);
    if (!angles) return std::nullopt;
    return Rotation::fromAngles({angles->x, angles->y, angles->z});
}

bool LogColumns::isFilled(Quantity quantity, std::size_t row) const {
    return has(quantity) && std::ranges::any_of(groups_.at(quantity), [&](const auto& column) {
               return column && !std::isnan(table_.optionalNumber(row, column->index));
           });
}

bool LogColumns::moving(std::size_t row) const {
    return !has(Quantity::Moving) || optionalValue(groups_.at(Quantity::Moving), 0, row) > 0.0;
}

void LogColumns::warnOfUnusable(Quantity quantity, Warnings& warnings) const {
    if (!has(quantity)) return;
    const bool isPose = quantity == Quantity::Quaternion;
    std::size_t count = 0;
    std::size_t first = 0;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
        if (isPose ? pose(row).has_value() : optionalVector(quantity, row).has_value()) continue;
        if (isFilled(quantity, row) && count++ == 0) first = row;
    }
    if (count == 0) return;
    const std::string cause = fmt::format(
        "{} {}, and was left out ({} {} in all)", fmt::join(requiredColumns(quantity), ", "),
        isPose ? "is no unit quaternion" : "lacks a number", count, count == 1 ? "row" : "rows");
    warnings.emplace_back(table_.errorAt(first, cause).what());
}

}  // namespace pinna
