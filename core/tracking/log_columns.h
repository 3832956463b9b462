#pragma once

#include <array>
#include <map>
#include <optional>

#include "core/geometry/rotation.h"
#include "core/io/table.h"
#include "core/tracking/column_name.h"

namespace pinna {

/// Finds the quantities of a log among the columns of a table, and reads them in SI units.
class LogColumns {
public:
    /// Refuses a quantity that lacks an axis, stands twice, or has a unit that is not known.
    explicit LogColumns(const Table& table);

    bool has(Quantity quantity) const { return groups_.contains(quantity); }
    bool hasUnit(Quantity quantity) const;

    /// Refuses a log without times, or whose times run backwards.
    std::vector<double> timesS() const;
    Vec3 vector(Quantity quantity, std::size_t row) const;
    /// Nothing where a cell is empty.
    std::optional<Vec3> optionalVector(Quantity quantity, std::size_t row) const;
    /// From the quaternion, or else the angles. Nothing where neither is there and valid.
    std::optional<Rotation> pose(std::size_t row) const;
    bool moving(std::size_t row) const;

private:
    struct Column {
        std::size_t index = 0;
        double factor = 1.0;
        bool hasUnit = false;
    };
    using Group = std::array<std::optional<Column>, 4>;

    void add(const ColumnName& name, std::size_t index, const std::string& header);
    double optionalValue(const Group& group, int axis, std::size_t row) const;

    const Table& table_;
    std::map<Quantity, Group> groups_;
};

}  // namespace pinna
