#include "devices/trackers/tracker_spec.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/io/text.h"
#include "devices/ports/udp_port.h"
#include "devices/trackers/sensor_source.h"

namespace pinna {
namespace {

bool namesSerialDevice(std::string_view where) {
    return where.starts_with('/') || where.starts_with('.') || where.starts_with("tty") ||
           where.starts_with("COM");
}

bool namesUdpPort(std::string_view where) {
    const std::string_view endpoint = where.substr(0, where.find('/'));
    return endpoint.find(' ') == endpoint.npos &&
           parseNumber(endpoint.substr(endpoint.rfind(':') + 1));
}

Link linkOf(const Protocol* protocol, std::string_view where) {
    if (protocol && protocol->link != Link::Midi) return protocol->link;
    if (namesSerialDevice(where)) return Link::Serial;
    return !protocol && namesUdpPort(where) ? Link::Udp : Link::Midi;
}

}  // namespace

TrackerSpec TrackerSpec::parse(const std::string& text) {
    const std::size_t colon = text.find(':');
    const std::string name = text.substr(0, colon);
    TrackerSpec spec{findProtocol(name)};
    if (!spec.protocol && name != kAutomatic) {
        std::string names;
        for (const Protocol& known : protocols()) names += " " + known.name;
        throw Error(fmt::format("\"{}\" is not a tracker; use {}. The protocols are{}", text,
                                kTrackerSpecs, names));
    }
    if (colon != std::string::npos) spec.port = text.substr(colon + 1);
    if (spec.port.empty() && spec.protocol && spec.protocol->udpPort != 0)
        spec.port = std::to_string(spec.protocol->udpPort);
    if (spec.port.empty())
        throw Error(fmt::format("the tracker \"{}\" needs a port, as in {}:PORT", text, name));

    spec.link = linkOf(spec.protocol, spec.port);
    if (spec.link == Link::Udp) {
        const std::size_t slash = std::min(spec.port.find('/'), spec.port.size());
        spec.oscAddress = spec.port.substr(slash);
        spec.port.resize(slash);
        Endpoint::parse(spec.port);
    } else if (const std::size_t at = spec.port.rfind('@');
               spec.link == Link::Serial && at != std::string::npos) {
        const double baud = parseNumber(spec.port.substr(at + 1)).value_or(0.0);
        if (baud < 300.0 || baud > 1e7)
            throw Error(fmt::format("\"{}\" has no baud rate after its @", text));
        spec.baud = static_cast<int>(baud);
        spec.port.resize(at);
    }
    return spec;
}

std::string TrackerSpec::text() const {
    return fmt::format("{}:{}{}{}", protocol ? protocol->name : kAutomatic, port,
                       baud > 0 ? fmt::format("@{}", baud) : "", oscAddress);
}

}  // namespace pinna
