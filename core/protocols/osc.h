#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

/// OSC datagrams, by liblo.
namespace pinna {

struct OscMessage {
    /// Doubles and 64-bit integers arrive as floats, true and false as 1 and 0.
    using Argument = std::variant<float, std::int32_t, std::string>;

    std::string address;
    std::vector<Argument> arguments;

    bool operator==(const OscMessage&) const = default;
    /// Nothing if an argument is text, or not finite.
    std::optional<std::vector<double>> numbers() const;
};

std::string encodeOsc(const OscMessage& message);
/// The messages of a datagram, with bundles unpacked. Nothing if it is not well formed.
std::optional<std::vector<OscMessage>> decodeOsc(std::string_view datagram);

}  // namespace pinna
