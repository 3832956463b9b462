#pragma once

#include <array>
#include <map>
#include <optional>

#include "core/geometry/rotation.h"
#include "core/io/table.h"
#include "core/tracking/column_name.h"

namespace pinna {

/// What a header says about the scale of a quantity.
enum class StatedUnit { None, Named, Counts };

/// Finds the quantities of a log among the columns of a table, and reads them in SI units.
class LogColumns {
public:
    /// Refuses a quantity that lacks an axis, stands twice, or has a unit that is not known.
    /// `bareAxes` is what columns named only x, y and z hold.
    explicit LogColumns(const Table& table, Quantity bareAxes = Quantity::Unnamed);

    bool has(Quantity quantity) const { return groups_.contains(quantity); }
    bool has(Quantity quantity, int axis) const;
    StatedUnit statedUnit(Quantity quantity) const;
    /// What the numbers of the first axis are multiplied by.
    double factor(Quantity quantity) const { return groups_.at(quantity)[0]->factor; }

    /// Refuses a log without times, or whose times run backwards.
    std::vector<double> timesS() const;
    Vec3 vector(Quantity quantity, std::size_t row) const;
    /// Nothing where a cell is empty.
    std::optional<Vec3> optionalVector(Quantity quantity, std::size_t row) const;
    /// From the quaternion, or where that is empty the angles. Nothing unless it is valid.
    std::optional<Rotation> pose(std::size_t row) const;
    bool moving(std::size_t row) const;

    /// Of rows whose quaternion or vector is there and yet unusable. Empty ones are no fault.
    void warnOfUnusable(Quantity quantity, Warnings& warnings) const;

private:
    struct Column {
        std::size_t index = 0;
        double factor = 1.0;
        StatedUnit unit = StatedUnit::None;
    };
    using Group = std::array<std::optional<Column>, 4>;

    void add(const ColumnName& name, std::size_t index, const std::string& header);
    void checkAxes(Quantity quantity, Group& group, bool isBare) const;
    bool isFilled(Quantity quantity, std::size_t row) const;
    double optionalValue(const Group& group, int axis, std::size_t row) const;

    const Table& table_;
    std::map<Quantity, Group> groups_;
};

}  // namespace pinna
