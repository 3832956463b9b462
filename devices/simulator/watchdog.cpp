#include "devices/simulator/watchdog.h"

namespace pinna::sim {

// Each purpose takes four addresses: its lock at the first, its register at the third.

std::optional<Word> Watchdog::read(Word address) {
    const int offset = address - kFirst;
    if (offset % 2 != 0) return {};
    return offset % 4 == 0 ? 0 : registers_[offset / 4].value;
}

bool Watchdog::write(Word address, Word value) {
    const int offset = address - kFirst;
    if (offset % 4 == 0) unlock(registers_[offset / 4], value);
    if (offset % 4 == 2) set(static_cast<Purpose>(offset / 4), value);
    return offset % 2 == 0;
}

void Watchdog::reset() {
    for (Guarded& guarded : registers_) guarded = {guarded.keys};
    hasBitten_ = false;
    expiry_.cancel();
}

void Watchdog::unlock(Guarded& guarded, Word key) {
    guarded.keysGiven %= guarded.keys.size();
    if (key == guarded.keys[guarded.keysGiven++]) return;
    guarded.keysGiven = 0;
    board_.object("the watchdog was given a wrong key");
}

void Watchdog::set(Purpose purpose, Word value) {
    Guarded& guarded = registers_[purpose];
    if (std::exchange(guarded.keysGiven, 0) != guarded.keys.size())
        return board_.object("a watchdog register was written without its keys");
    guarded.value = value;
    if (!bit(registers_[Enable].value, 0)) {
        expiry_.cancel();
    } else if (purpose == Kick && bit(value, 0)) {
        expiry_.setInCycles(1.0 * registers_[StartValue].value * registers_[Prescale].value);
    }
}

}  // namespace pinna::sim
