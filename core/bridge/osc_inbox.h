#pragma once

#include <map>

#include "core/protocols/osc.h"

namespace pinna {

/// Holds messages until their reader has time, in bounded memory: of each address the newest, and
/// of each query, which has no arguments, one for every host that asked.
class OscInbox {
public:
    static constexpr std::size_t kMostLetters = 4096;

    struct Letter {
        OscMessage message;
        std::string host;
    };

    void add(const OscMessage& message, const std::string& host);
    /// In the order they came, but the queries last.
    std::vector<Letter> take();

private:
    std::map<std::string, std::pair<long, Letter>> letters_;
    long added_ = 0;
};

}  // namespace pinna
