#include "app/gui/connection/port_specs.h"

#include "devices/ports/udp_port.h"

namespace pinna {
namespace {

Path deviceFileOf(const std::string& port) {
    std::error_code unreadable;
    const Path file = port.starts_with('.') ? Path(port) : Path("/dev") / port;
    const Path resolved = std::filesystem::canonical(file, unreadable);
    return unreadable ? file : resolved;
}

}  // namespace

std::optional<TrackerSpec> portSpecOf(const std::string& text) {
    try {
        return TrackerSpec::parse(text);
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool competeForPort(const TrackerSpec& a, const TrackerSpec& b) {
    if (a.link != b.link || a.link == Link::Midi) return false;
    return a.link == Link::Udp ? Endpoint::parse(a.port).port == Endpoint::parse(b.port).port
                               : deviceFileOf(a.port) == deviceFileOf(b.port);
}

TrackerSpec asRecognised(TrackerSpec spec, const LinkStatus& status) {
    if (spec.protocol || !status.protocol) return spec;
    spec.protocol = status.protocol;
    spec.baud = status.baud == status.protocol->baud ? 0 : status.baud;
    return spec;
}

}  // namespace pinna
