#include "core/protocols/osc.h"

#include <cmath>
#include <memory>

#include <lo/lo.h>

namespace pinna {
namespace {

using LoMessage = std::unique_ptr<std::remove_pointer_t<lo_message>, void (*)(lo_message)>;

/// liblo's arguments are aligned to four bytes only, so the wide ones go through its own calls.
OscMessage::Argument oscArgument(char type, lo_arg* value) {
    if (type == LO_TRUE || type == LO_FALSE) return std::int32_t{type == LO_TRUE};
    if (type == LO_STRING || type == LO_SYMBOL) return std::string(reinterpret_cast<char*>(value));
    if (!lo_is_numerical_type(static_cast<lo_type>(type))) return std::string();
    const auto number = lo_hires_val(static_cast<lo_type>(type), value);
    if (type == LO_INT32) return static_cast<std::int32_t>(number);
    return static_cast<float>(number);
}

bool unpackOscMessage(std::string bytes, std::vector<OscMessage>& messages) {
    if (!bytes.starts_with('/')) return false;
    const LoMessage parsed(lo_message_deserialise(bytes.data(), bytes.size(), nullptr),
                           lo_message_free);
    if (!parsed) return false;
    OscMessage message{bytes.substr(0, bytes.find('\0'))};
    const char* const types = lo_message_get_types(parsed.get());
    lo_arg** const values = lo_message_get_argv(parsed.get());
    for (int i = 0; types[i] != '\0'; ++i)
        message.arguments.push_back(oscArgument(types[i], values[i]));
    messages.push_back(std::move(message));
    return true;
}

/// liblo unpacks bundles only in a server that owns a socket.
bool unpackOsc(std::string_view bytes, int depth, std::vector<OscMessage>& messages) {
    constexpr std::string_view kBundle("#bundle\0", 8);
    constexpr std::size_t kBundleHead = 16;
    constexpr int kDeepest = 8;
    if (!bytes.starts_with(kBundle)) return unpackOscMessage(std::string(bytes), messages);
    if (bytes.size() < kBundleHead || depth == kDeepest) return false;
    for (bytes.remove_prefix(kBundleHead); bytes.size() >= 4;) {
        std::size_t size = 0;
        for (const char byte : bytes.substr(0, 4))
            size = size << 8 | static_cast<unsigned char>(byte);
        if (size > bytes.size() - 4 || !unpackOsc(bytes.substr(4, size), depth + 1, messages))
            return false;
        bytes.remove_prefix(4 + size);
    }
    return bytes.empty();
}

}  // namespace

std::optional<std::vector<double>> OscMessage::numbers() const {
    std::vector<double> values;
    for (const Argument& argument : arguments) {
        if (std::holds_alternative<std::string>(argument)) return std::nullopt;
        const float* const real = std::get_if<float>(&argument);
        if (real && !std::isfinite(*real)) return std::nullopt;
        values.push_back(real ? double{*real} : std::get<std::int32_t>(argument));
    }
    return values;
}

std::string encodeOsc(const OscMessage& message) {
    const LoMessage made(lo_message_new(), lo_message_free);
    for (const OscMessage::Argument& argument : message.arguments) {
        if (const auto* real = std::get_if<float>(&argument))
            lo_message_add_float(made.get(), *real);
        if (const auto* whole = std::get_if<std::int32_t>(&argument))
            lo_message_add_int32(made.get(), *whole);
        if (const auto* text = std::get_if<std::string>(&argument))
            lo_message_add_string(made.get(), text->c_str());
    }
    std::string bytes(lo_message_length(made.get(), message.address.c_str()), '\0');
    lo_message_serialise(made.get(), message.address.c_str(), bytes.data(), nullptr);
    return bytes;
}

std::optional<std::vector<OscMessage>> decodeOsc(std::string_view datagram) {
    std::vector<OscMessage> messages;
    return unpackOsc(datagram, 0, messages) ? std::optional(std::move(messages)) : std::nullopt;
}

}  // namespace pinna
