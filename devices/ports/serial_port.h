#pragma once

#include <memory>
#include <vector>

#include "devices/ports/port.h"

namespace pinna {

class SerialPort : public Port {
public:
    /// Says whether the port can do that rate.
    virtual bool setBaud(int baud) = 0;
};

/// Raises DTR, without which some boards stay silent.
std::unique_ptr<SerialPort> openSerialPort(const std::string& device);

struct SerialDevice {
    std::string device;
    std::string description;
};
/// The system's serial devices, any eZdsp first. Pseudo-terminals are not among them.
std::vector<SerialDevice> listSerialDevices();

}  // namespace pinna
