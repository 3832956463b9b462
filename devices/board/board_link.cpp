#include "devices/board/board_link.h"

#include <fmt/core.h>

#include "core/board/board_status.h"

namespace pinna {
namespace {

constexpr double kGiveUpS = 6.0;
constexpr int kTriesAtOneRate = 6;

/// Beyond the time on the wire. A USB adapter may hold a reply for 16 ms.
double patienceFor(int type) {
    return type == MESSAGE_SAVE || type == MESSAGE_CHECK ? 0.5 : type == MESSAGE_WRITE ? 0.25 : 0.1;
}

}  // namespace

BoardLink::BoardLink(std::unique_ptr<BoardPort> port) : port_(std::move(port)) {
    mayBeFast_ = port_->setBaud(PROTOCOL_FAST_BAUD);
    useBaud(PROTOCOL_SLOW_BAUD);
    const Words greeting = ask(MESSAGE_HELLO);
    if (greeting.empty() || greeting[0] > PROTOCOL_VERSION) {
        throw Error(
            fmt::format("the board speaks a later protocol than version {}; use a newer Pinna",
                        PROTOCOL_VERSION));
    }
    repeats_ = 0;  // Waiting for a board to start is no fault of the line.
    if (mayBeFast_ && baud_ == PROTOCOL_SLOW_BAUD) speedUp();
}

BoardLink::~BoardLink() {
    if (lost_ || baud_ == PROTOCOL_SLOW_BAUD) return;
    try {
        Words slow;
        appendLong(slow, PROTOCOL_SLOW_BAUD);
        tryOnce(requestOf(MESSAGE_BAUD, slow), 0.1);
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): it slows down by itself too.
    }
}

/// If the fast rate does not get through, the board falls back by itself, and `ask` finds it there.
void BoardLink::speedUp() {
    Words fast;
    appendLong(fast, PROTOCOL_FAST_BAUD);
    ask(MESSAGE_BAUD, fast);
    wait(0.005);
    useBaud(PROTOCOL_FAST_BAUD);
    ask(MESSAGE_HELLO);
}

void BoardLink::useBaud(int baud) {
    baud_ = baud;
    port_->setBaud(baud);
}

frame_t BoardLink::requestOf(message_t type, std::span<const std::uint16_t> payload) {
    frame_t request;
    frame_start(&request, type, ++sequence_);
    for (const std::uint16_t word : payload) frame_put(&request, word);
    return request;
}

Words BoardLink::ask(message_t type, std::span<const std::uint16_t> payload) {
    const Words reply = repeatUntilAnswered(requestOf(type, payload));
    if (reply[0] != RESULT_OK) throw Error("the board refused: " + describeResult(reply[0]));
    return {reply.begin() + 1, reply.end()};
}

Words BoardLink::repeatUntilAnswered(const frame_t& request) {
    const double giveUpS = port_->nowS() + kGiveUpS;
    try {
        for (int tries = 1; port_->nowS() < giveUpS; ++tries, ++repeats_) {
            if (auto reply = tryOnce(request, patienceFor(request.type))) return *reply;
            if (mayBeFast_ && tries % kTriesAtOneRate == 0)
                useBaud(baud_ == PROTOCOL_SLOW_BAUD ? PROTOCOL_FAST_BAUD : PROTOCOL_SLOW_BAUD);
        }
    } catch (const Error& error) {
        lost_ = true;
        throw BoardLost(error.what());
    }
    lost_ = true;
    throw BoardLost(
        "the board does not answer; check its cable, and that it runs Pinna's firmware");
}

std::optional<Words> BoardLink::tryOnce(const frame_t& request, double patienceS) {
    std::string octets;
    frame_encode(
        &request,
        [](void* text, std::uint16_t octet) {
            *static_cast<std::string*>(text) += static_cast<char>(octet);
        },
        &octets);
    port_->write(octets);

    const double wireS = 10.0 * (octets.size() + 2.0 * FRAME_MAX_WORDS) / baud_;
    for (const double endS = port_->nowS() + wireS + patienceS; port_->nowS() < endS;) {
        const frame_t& reply = decoder_.frame;
        for (const unsigned char octet : port_->read(endS - port_->nowS())) {
            if (frame_decode(&decoder_, octet) == FRAME_READY &&
                reply.sequence == request.sequence &&
                reply.type == (request.type | MESSAGE_REPLY) && reply.count > 0) {
                return Words(reply.payload, reply.payload + reply.count);
            }
        }
    }
    return std::nullopt;
}

void BoardLink::wait(double seconds) {
    try {
        for (const double endS = port_->nowS() + seconds; port_->nowS() < endS;)
            port_->read(endS - port_->nowS());
    } catch (const Error& error) {
        lost_ = true;
        throw BoardLost(error.what());
    }
}

}  // namespace pinna
