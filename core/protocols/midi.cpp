#include "core/protocols/midi.h"

namespace pinna {
namespace {

constexpr unsigned char kExclusive = 0xF0;
constexpr unsigned char kEndOfExclusive = 0xF7;
constexpr unsigned char kFirstRealTime = 0xF8;
constexpr std::size_t kLongestExclusive = 1024;

std::size_t midiMessageSize(unsigned char status) {
    if (status == kExclusive) return kLongestExclusive;
    if ((status & 0xE0) == 0xC0 || status == 0xF1 || status == 0xF3) return 2;
    return status < kExclusive || status == 0xF2 ? 3 : 1;
}

}  // namespace

std::vector<std::string> MidiSplitter::feed(std::string_view bytes) {
    std::vector<std::string> messages;
    for (const char next : bytes) {
        const auto byte = static_cast<unsigned char>(next);
        if (byte >= kFirstRealTime) continue;
        if (byte == kEndOfExclusive && message_.starts_with(static_cast<char>(kExclusive))) {
            messages.push_back(message_ + next);
            message_.clear();
            continue;
        }
        if (byte >= 0x80) {
            torn_ += message_.size() > 1;
            message_.clear();
        } else if (message_.empty()) {
            continue;
        }
        message_ += next;
        const auto status = static_cast<unsigned char>(message_.front());
        if (message_.size() < midiMessageSize(status)) continue;
        if (status == kExclusive || status == kEndOfExclusive) {
            ++torn_;
        } else {
            messages.push_back(message_);
        }
        message_.resize(status < kExclusive ? 1 : 0);
    }
    return messages;
}

}  // namespace pinna
