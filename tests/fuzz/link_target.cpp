#include <utility>

#include <nlohmann/json.hpp>

#include "devices/board/board_client.h"
#include "tests/fuzz/targets.h"

namespace pinna::fuzz {
namespace {

std::string encoded(const frame_t& frame) {
    std::string octets;
    frame_encode(
        &frame,
        [](void* text, std::uint16_t octet) {
            *static_cast<std::string*>(text) += static_cast<char>(octet);
        },
        &octets);
    return octets;
}

std::vector<frame_t> framesIn(std::string_view octets) {
    std::vector<frame_t> frames;
    frame_decoder_t decoder{};
    for (const unsigned char octet : octets) {
        if (frame_decode(&decoder, octet) == FRAME_READY) frames.push_back(decoder.frame);
    }
    return frames;
}

/// No fuzzer guesses a checksum, so this board frames its replies well. Their payloads come from
/// the script, each after a word that gives its length.
class ScriptedBoard : public BoardPort {
public:
    explicit ScriptedBoard(std::string_view script) : script_(wordsOf(script)) {}

    void write(std::string_view octets) override {
        if (next_ == script_.size()) throw Error("the script is over");
        const frame_t request = framesIn(octets).at(0);
        frame_t reply;
        frame_start(&reply, request.type | MESSAGE_REPLY, request.sequence);
        for (int count = script_[next_++]; count > 0 && next_ < script_.size(); --count)
            frame_put(&reply, script_[next_++]);
        answer_ = encoded(reply);

        const frame_t back = framesIn(answer_).at(0);
        require(std::ranges::equal(std::span(back.payload, back.count),
                                   std::span(reply.payload, reply.count)));
    }
    std::string read(double timeoutS) override {
        nowS_ += timeoutS + 1e-6;
        return std::exchange(answer_, {});
    }
    bool setBaud(int baud) override { return baud == PROTOCOL_SLOW_BAUD; }
    double nowS() const override { return nowS_; }

private:
    Words script_;
    std::size_t next_ = 0;
    std::string answer_;
    double nowS_ = 0.0;
};

}  // namespace

void link(std::string_view bytes) {
    for (const frame_t& frame : framesIn(bytes)) require(frame.count <= FRAME_MAX_PAYLOAD);
    mayRefuse([&] {
        BoardClient client(std::make_unique<ScriptedBoard>(bytes));
        mayRefuse([&] { toText(client.status().toJson()); });
        mayRefuse([&] { client.log(); });
        mayRefuse([&] { client.motion(); });
        toText(describeSettings(client.settings()));
    });
}

}  // namespace pinna::fuzz
