#pragma once

#include <memory>

#include "devices/ports/port.h"

namespace pinna {

struct Endpoint {
    static constexpr const char* kLoopback = "127.0.0.1";
    static constexpr const char* kEveryInterface = "0.0.0.0";

    std::string host = kLoopback;
    int port = 0;

    /// From `PORT` or `HOST:PORT`.
    static Endpoint parse(const std::string& text);
    std::string text() const { return host + ":" + std::to_string(port); }
    bool operator==(const Endpoint&) const = default;
};

class UdpPort : public Port {
public:
    /// The address that the last datagram came from.
    virtual std::string senderHost() const = 0;
    /// Where `write` goes. A name is looked up now.
    virtual void aimAt(const Endpoint& receiver) = 0;
};

std::unique_ptr<UdpPort> listenOnUdp(const Endpoint& own);
/// It listens nowhere. That nobody receives is no error.
std::unique_ptr<UdpPort> sendOverUdp(const Endpoint& receiver);

}  // namespace pinna
