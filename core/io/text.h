#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/base/error.h"

namespace pinna {

/// UTF-8 from bytes in UTF-8, UTF-16 or, where they are neither, Windows-1252.
std::string decodeText(std::string bytes);

/// A text file in UTF-8, without a byte-order mark. Refuses a binary file.
std::string readText(const Path& file, std::uintmax_t limitBytes);

/// Takes the first line off `text`. Lines end in LF, CR or CR LF.
std::string_view takeLine(std::string_view& text);

/// Without blanks at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);

/// Of ASCII letters only, and so the same in every locale.
std::string lowerCase(std::string_view text);

/// The number that is all of `text`, in every locale. The other of point and comma, a space or
/// an apostrophe may group thousands.
std::optional<double> parseNumber(std::string_view text, char decimalMark = '.');

}  // namespace pinna
