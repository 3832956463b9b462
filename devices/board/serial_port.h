#pragma once

#include "devices/board/board_port.h"

namespace pinna {

/// To be used on the thread that opens it, which must be one of Qt's.
std::unique_ptr<BoardPort> openSerialPort(const std::string& device);

/// The system's serial devices, any eZdsp first.
std::vector<std::string> listSerialPorts();

}  // namespace pinna
