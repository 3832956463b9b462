#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "devices/simulator/timeline.h"

namespace pinna::sim {

using Word = std::uint16_t;
using Octet = std::uint8_t;
/// Left and right, as they travel between codec and DSP.
using SamplePair = std::array<std::int16_t, 2>;

/// Bits `high` to `low`, as data sheets count them.
constexpr unsigned field(unsigned value, int high, int low) {
    return (value >> low) & ((2U << (high - low)) - 1);
}

constexpr bool bit(unsigned value, int position) {
    return field(value, position, position) != 0;
}

constexpr std::uint32_t joined(Word high, Word low) {
    return std::uint32_t{high} << 16 | low;
}

inline std::string hex(unsigned value) {
    std::array<char, 12> text{};
    std::snprintf(text.data(), text.size(), "0x%02X", value);
    return text.data();
}

/// Bits of IER0 and IFR0.
inline constexpr Word kTimerInterrupt = 1 << 4;
inline constexpr Word kUartInterrupt = 1 << 6;
inline constexpr Word kDmaInterrupt = 1 << 8;

/// What all the models of one board share.
struct Backplane {
    explicit Backplane(unsigned seed) : random(seed) {}

    double nowS() const { return time.nowS(); }

    /// Notes what real hardware would not take. The model then carries on as best it can.
    void object(std::string_view text) {
        constexpr std::size_t kMost = 100;  // A wild pointer would fill the memory with them.
        if (objections.size() < kMost && std::ranges::find(objections, text) == objections.end())
            objections.emplace_back(text);
    }

    Timeline time;
    std::mt19937 random;
    std::vector<std::string> objections;
    Word interruptFlags = 0;  ///< IFR0.
    bool hasPower = true;
};

/// A block of registers in the I/O space.
class Peripheral {
public:
    explicit Peripheral(Backplane& board) : board_(board) {}
    virtual ~Peripheral() = default;
    Peripheral(const Peripheral&) = delete;
    Peripheral& operator=(const Peripheral&) = delete;

    /// Nothing, or false, where there is no such register.
    virtual std::optional<Word> read(Word address) = 0;
    virtual bool write(Word address, Word value) = 0;
    virtual void reset() = 0;

protected:
    Backplane& board_;
};

template <std::size_t Frames>
class DelayLine {
public:
    SamplePair pass(SamplePair in) {
        next_ = (next_ + 1) % Frames;
        return std::exchange(frames_[next_], in);
    }

private:
    std::array<SamplePair, Frames> frames_{};
    std::size_t next_ = 0;
};

}  // namespace pinna::sim
