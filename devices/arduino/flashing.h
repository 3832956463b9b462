#pragma once

#include "core/base/names.h"
#include "core/base/progress.h"

namespace pinna {

/// Nanos made since 2018 have the new one; earlier ones and many copies have the old.
enum class Bootloader { New, Old };
inline constexpr std::array<Named<Bootloader>, 2> kBootloaderNames{
    {{Bootloader::New, "new"}, {Bootloader::Old, "old"}}};

/// The image of `firmware/tracker` that came with the running program. Throws if none did.
Path trackerImage();

/// Has avrdude write an Intel HEX file to the ATmega328P on a serial port, and read it back. The
/// bootloader and the EEPROM stay as they are, so a failed attempt can always be repeated.
void flashArduino(const std::string& port, Bootloader bootloader, const Path& image,
                  const Progress& progress);

}  // namespace pinna
