#pragma once

#include <deque>

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// The UART, and the line from it to a PC that speaks 8N1.
class Uart final : public Peripheral {
public:
    /// `isWired` tells whether the pins reach the PC at this moment.
    Uart(Backplane& board, std::function<bool()> isWired)
        : Peripheral(board), isWired_(std::move(isWired)) {}

    void sendFromHost(std::string_view octets);
    std::string receiveAtHost() { return std::exchange(atHost_, {}); }
    void setHostBaud(std::optional<int> baud) { hostBaud_ = baud; }

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override;

private:
    static constexpr Word kData = 0x1B00, kIer = 0x1B02, kIirAndFcr = 0x1B04, kLcr = 0x1B06;
    static constexpr Word kMcr = 0x1B08, kLsr = 0x1B0A, kDll = 0x1B10, kDlh = 0x1B12;
    static constexpr Word kPower = 0x1B18;
    static constexpr Word kOnData = 1 << 0, kOnEmpty = 1 << 1, kOnError = 1 << 2;  // IER
    static constexpr Word kFifosOn = 1 << 0, kClearReceived = 1 << 1, kClearUnsent = 1 << 2;
    static constexpr Word kDlab = 1 << 7, k8N1 = 0x03, kStopBits = 1 << 2;  // LCR
    static constexpr Word kLoopback = 1 << 4, kFlowControl = 1 << 5;        // MCR
    static constexpr Word kDataReady = 1 << 0, kOverrun = 1 << 1, kFramingError = 1 << 3;
    static constexpr Word kFifoEmpty = 1 << 5, kIdle = 1 << 6;  // LSR
    static constexpr Word kTransmitterOn = 1 << 14, kReceiverOn = 1 << 13;
    static constexpr double kBitsPerOctet = 10.0;
    static constexpr double kBaudTolerance = 0.03;
    static constexpr double kTimeOutOctets = 4.0;

    Word dealiased(Word address) const;
    Word takeReceived();
    Word takeCause();
    Word takeLineStatus();
    void controlFifos(Word value);
    void queue(Octet octet);

    void startSending();
    void finishSending();
    void startHostOctet();
    void finishHostOctet();
    void accept(Octet octet);
    void restartTimeOut();
    void timeOut();

    /// As bits of IER.
    Word causes() const;
    void signal();
    bool isAtTrigger() const;
    bool hostAgrees() const;
    double baud() const;
    std::size_t depth() const { return state_.fcr & kFifosOn ? 16 : 1; }

    struct State {
        Word ier = 0, fcr = 0, lcr = 0, mcr = 0, dll = 0, dlh = 0, power = 0;
        Word errors = 0;
        Word signalled = 0;
        bool hasEmptied = false;
        bool hasTimedOut = false;
        std::deque<Octet> received, unsent;
        Octet shifting = 0;
    } state_;

    std::function<bool()> isWired_;
    std::optional<int> hostBaud_;
    std::deque<Octet> fromHost_;
    std::string atHost_;
    Alarm sent_{board_.time, [this] { finishSending(); }};
    Alarm arrival_{board_.time, [this] { finishHostOctet(); }};
    Alarm silence_{board_.time, [this] { timeOut(); }};
};

}  // namespace pinna::sim
