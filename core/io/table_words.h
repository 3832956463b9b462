#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pinna {

// What the text of a table means, where it is not a number.

bool isBlankLine(std::string_view line);
bool isCommentLine(std::string_view line);
/// Such as "n/a".
bool meansEmptyCell(std::string_view cell);
/// 1 for "true" and 0 for "false", and their like.
std::optional<double> parseTruth(std::string_view cell);

/// Where blanks separate cells, they also cut "Gyro X (rad/s)" in three.
void rejoinNames(std::vector<std::string>& names, std::size_t columns);

}  // namespace pinna
