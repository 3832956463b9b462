#include "firmware/link/settings.h"
#include "tests/devices/board_rig.h"
#include "tests/fuzz/targets.h"

namespace pinna::fuzz {
namespace {

/// Each word picks a setting and one of eight places in its range, both ends among them.
Words settingsInRange(std::span<const std::uint16_t> choices) {
    Words request;
    for (const std::uint16_t choice : choices) {
        const std::uint16_t index = (choice >> 3) % SETTING_COUNT;
        const setting_range_t range = settings_range(index);
        request.push_back(index);
        appendLong(request,
                   range.lowest + (std::int64_t{range.highest} - range.lowest) * (choice & 7) / 7);
    }
    return request;
}

}  // namespace

/// The board's end of the link. Each request starts with a word that holds its type and its length.
/// Whatever it is asked, the board goes on playing and answering.
void firmware(std::string_view bytes) {
    static const auto flash = [] {
        const BoardSetup setup;
        test::BoardRig(setup)->push(test::uniformDatabase({3.9F, -3.9F, 3.9F, 3.9F}, 30.0));
        return setup.flash;
    }();
    static const test::Samples noise = test::codecNoise(960, 1.0F);
    constexpr int kMostRequests = 12;

    test::BoardRig rig({.flash = flash->clone()});
    const Words words = wordsOf(bytes);
    std::span rest(words);
    for (int i = 0; i < kMostRequests && !rest.empty(); ++i) {
        const auto type = static_cast<message_t>(rest[0] >> 8 & 0xF);
        const auto payload =
            rest.subspan(1, std::min<std::size_t>(rest[0] & 0xFF, rest.size() - 1));
        rest = rest.subspan(1 + payload.size());
        mayRefuse([&] {
            if (type > MESSAGE_EVENTS)
                rig->link().ask(MESSAGE_SET, settingsInRange(payload));
            else
                rig->link().ask(type, payload);
        });
    }
    rig.play(noise);
    require(!rig->status().has(FAULT_CODEC) && rig.board().watchdogResets() == 0 &&
            rig.objections().empty());
}

}  // namespace pinna::fuzz
