#pragma once

#include "devices/simulator/circuit.h"

namespace pinna::test {

/// The simulated circuit without firmware. Addresses and values are the data sheets' own numbers,
/// so that a wrong constant in a model cannot cancel out.
class RegisterBench : public sim::Circuit {
public:
    using Word = sim::Word;
    using Octets = std::vector<int>;

    static constexpr int kFlash = 0, kSensor = 2;

    explicit RegisterBench(BoardSetup setup = {}) : Circuit(std::move(setup)) {}

    void wait(double durationS) { board.time.advanceTo(board.nowS() + durationS); }
    Word read(Word address) { return chip.read(address); }
    void write(std::initializer_list<std::pair<Word, Word>> writes) {
        for (const auto& [address, value] : writes) chip.write(address, value);
    }
    Word takeInterrupts() { return std::exchange(board.interruptFlags, 0); }

    /// 100 MHz, pin mode 1, all clocks and MPORT on, and SPI at 0.99 MHz.
    void start() {
        wait(0.2);
        write({{0x1C1F, 0}, {0x1C20, 0}, {0x1C21, 0x8000}, {0x1C22, 0x0806}, {0x1C20, 0x8BE8}});
        wait(0.0041);
        write({{0x1C1F, 1}, {0x1C00, 0x1800}, {0x1C02, 0x0820}, {0x1C03, 0}, {0x1C3A, 0}});
        write({{0x0001, 0x000E}});
        chip.system.applyIdle();
        setSpiDivider(100);
    }

    void setSpiDivider(Word divider) { write({{0x3001, 0}, {0x3000, divider}, {0x3001, 0x8000}}); }

    /// One frame. Returns what came back for the `replies` octets after `request`.
    Octets spi(int chipSelect, Octets request, int replies = 0) {
        request.resize(request.size() + replies);
        write({{0x3004, request.size() - 1}});
        for (int& octet : request) {
            write({{0x3009, octet << 8}, {0x3008, 0}, {0x3005, chipSelect << 12 | 7 << 3 | 2}});
            while (read(0x3006) & 1) wait(1e-7);
            octet = read(0x3008) & 0xFF;
        }
        return {request.end() - replies, request.end()};
    }

    void writeFlash(const Octets& command) {
        spi(kFlash, {0x06});
        spi(kFlash, command);
    }

    /// Through SLV4. Returns I2C_MST_STATUS and the octet read.
    Octets magnetometer(int address, int number, int value = 0) {
        spi(kSensor, {0x31, address, number, value, 0x80});
        wait(0.003);
        const Octets inAndStatus = spi(kSensor, {0x80 | 0x35}, 2);
        return {inAndStatus[1], inAndStatus[0]};
    }

    /// 115,750 baud, 8N1, a trigger level of 8 and the receive interrupt.
    void startUart() {
        write({{0x1B18, 0}, {0x1B10, 54}, {0x1B12, 0}, {0x1B04, 1}, {0x1B04, 0x8F}});
        write({{0x1B06, 3}, {0x1B02, 1}, {0x1B18, 0x6000}});
    }

    /// Returns whether the codec acknowledged.
    bool writeCodec(Word number, Word value) {
        write({{0x1A24, 0}, {0x1A30, 9}, {0x1A0C, 9}, {0x1A10, 6}, {0x1A14, 2}, {0x1A1C, 0x18}});
        write({{0x1A20, number}, {0x1A24, 0x2E20}});
        wait(30e-6);
        write({{0x1A20, value}});
        wait(50e-6);
        return (read(0x1A08) & 0x1022) == 0x0020;
    }

    /// The vendor's settings, but for the choice of input resistors.
    void startCodec(int resistors) {
        const auto onPage = [&](Word page, std::initializer_list<std::pair<Word, Word>> writes) {
            writeCodec(0, page);
            for (const auto& [number, value] : writes) writeCodec(number, value);
        };
        onPage(0, {{1, 1}});
        wait(0.001);
        onPage(1, {{1, 0x08}, {2, 0x01}, {123, 0x05}});
        wait(0.05);
        onPage(0, {{27, 0x0D}, {4, 3}, {6, 7}, {7, 6}, {8, 0x90}, {30, 0x88}, {5, 0x91}});
        wait(0.01);
        onPage(0,
               {{13, 0}, {14, 0x80}, {20, 0x80}, {11, 0x82}, {12, 0x87}, {18, 0x87}, {19, 0x82}});
        onPage(1, {{12, 0x08}, {13, 0x08}, {16, 0}, {17, 0}, {9, 0x30}, {59, 0}, {60, 0}});
        onPage(1,
               {{52, resistors << 4}, {55, resistors << 4}, {54, resistors}, {57, resistors << 6}});
        onPage(0, {{64, 0x02}, {65, 0}, {63, 0xD4}, {81, 0xC0}, {82, 0}});
    }

    /// DMA receives into one buffer a side and sends each sample straight back.
    void startEcho() {
        for (const int side : {0, 1}) {
            const std::uint32_t ram = chip.dma.map(echo[side].data(), echo[side].size());
            const int in = 0x0D00 + 0x20 * side, out = in + 0x40;
            write({{in, 0x2A28 + 4 * side}, {in + 1, 0}, {in + 2, ram}, {in + 3, ram >> 16}});
            write({{out, ram}, {out + 1, ram >> 16}, {out + 2, 0x2A08 + 4 * side}, {out + 3, 0}});
            write({{in + 4, 64}, {out + 4, 64}, {in + 5, 0xB085}, {out + 5, 0xB205}});
        }
        write({{0x1C1C, 0x0202}, {0x1C1D, 0x0101}, {0x1C31, 0x0010}, {0x2A00, 0x8010}});
    }

    alignas(4) std::array<std::array<Word, 32>, 2> echo{};
};

}  // namespace pinna::test
