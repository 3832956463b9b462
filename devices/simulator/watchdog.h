#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// Four registers, each behind a lock that closes again after one write.
class Watchdog final : public Peripheral {
public:
    static constexpr Word kFirst = 0x1880;

    using Peripheral::Peripheral;

    /// From its expiry until the reset that this causes.
    bool hasBitten() const { return hasBitten_; }

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override;

private:
    enum Purpose { Kick, StartValue, Enable, Prescale };

    struct Guarded {
        std::vector<Word> keys;
        std::size_t keysGiven = 0;
        Word value = 0;
    };

    void unlock(Guarded& guarded, Word key);
    void set(Purpose purpose, Word value);

    std::array<Guarded, 4> registers_{
        {{{0x5555, 0xAAAA}}, {{0x6666, 0xBBBB}}, {{0x7777, 0xCCCC, 0xDDDD}}, {{0x5A5A, 0xA5A5}}}};
    bool hasBitten_ = false;
    Alarm expiry_{board_.time, [this] { hasBitten_ = true; }};
};

}  // namespace pinna::sim
