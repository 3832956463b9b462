#include "core/bridge/osc_inbox.h"

#include <algorithm>
#include <utility>

namespace pinna {
namespace {

/// Cut to a size that no meaningful message reaches.
OscMessage abridged(const OscMessage& message) {
    constexpr std::size_t kLongestAddress = 64;
    constexpr std::size_t kLongestText = 512;
    constexpr std::size_t kMostArguments = 4;
    OscMessage kept{message.address.substr(0, kLongestAddress)};
    for (const OscMessage::Argument& argument : message.arguments) {
        if (kept.arguments.size() == kMostArguments) break;
        const auto* const text = std::get_if<std::string>(&argument);
        kept.arguments.push_back(text ? text->substr(0, kLongestText) : argument);
    }
    return kept;
}

}  // namespace

void OscInbox::add(const OscMessage& message, const std::string& host) {
    Letter letter{abridged(message), host};
    const std::string key = (message.arguments.empty() ? host : "") + letter.message.address;
    if (letters_.size() < kMostLetters || letters_.contains(key))
        letters_[key] = {++added_, std::move(letter)};
}

std::vector<OscInbox::Letter> OscInbox::take() {
    std::map<std::pair<bool, long>, Letter*> ordered;
    for (auto& [key, entry] : letters_)
        ordered[{entry.second.message.arguments.empty(), entry.first}] = &entry.second;
    std::vector<Letter> letters;
    for (const auto& [rank, letter] : ordered) letters.push_back(std::move(*letter));
    letters_.clear();
    return letters;
}

}  // namespace pinna
