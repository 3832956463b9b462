#pragma once

#include <span>

#include "devices/board/board_port.h"
#include "firmware/link/frame.h"
#include "firmware/link/protocol.h"

namespace pinna {

/// The board does not answer, or its port is gone.
class BoardLost : public Error {
    using Error::Error;
};

using Words = std::vector<std::uint16_t>;

inline void appendLong(Words& words, std::uint32_t value) {
    words.insert(words.end(),
                 {static_cast<std::uint16_t>(value >> 16), static_cast<std::uint16_t>(value)});
}

/// The host's end of the link: one request at a time, repeated until it is answered.
class BoardLink {
public:
    /// Greets the board, checks its version, and moves to the fast rate if that works.
    explicit BoardLink(std::unique_ptr<BoardPort> port);
    /// Leaves the board at the slow rate, for whoever comes next.
    ~BoardLink();

    /// The reply's payload after its result. Throws an `Error` if the board refuses.
    Words ask(message_t type, std::span<const std::uint16_t> payload = {});
    void wait(double seconds);

    int baud() const { return baud_; }
    long repeats() const { return repeats_; }

private:
    std::optional<Words> tryOnce(const frame_t& request, double patienceS);
    frame_t requestOf(message_t type, std::span<const std::uint16_t> payload);
    Words repeatUntilAnswered(const frame_t& request);
    void speedUp();
    void useBaud(int baud);

    std::unique_ptr<BoardPort> port_;
    frame_decoder_t decoder_{};
    std::uint16_t sequence_ = 0;
    int baud_ = PROTOCOL_SLOW_BAUD;
    bool mayBeFast_ = true;
    bool lost_ = false;
    long repeats_ = 0;
};

}  // namespace pinna
