#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include "app/board/pseudo_terminal.h"

namespace pinna::test {

/// A Nano's bootloader on a pseudo-terminal: what avrdude needs of STK500, by Atmel's note AVR061.
class ModelBootloader {
public:
    struct Traits {
        speed_t speed = B115200;
        std::string signature = "\x1E\x95\x0F";
        bool dropsABit = false;
    };

    explicit ModelBootloader(Traits traits)
        : traits_(std::move(traits)),
          thread_([this](const std::stop_token& stop) { serve(stop); }) {}

    const std::string& port() const { return terminal_.device(); }
    std::string flash() const {
        const std::scoped_lock lock(mutex_);
        return flash_;
    }

private:
    static constexpr char kInSync = 0x14;
    static constexpr char kOk = 0x10;

    void serve(const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            pending_ += terminal_.read(10);
            if (pending_.empty() || pending_.size() < commandSize()) continue;
            const std::string command = pending_.substr(0, commandSize());
            pending_.erase(0, command.size());
            terminal_.write(lineSpeed() == traits_.speed ? kInSync + answer(command) + kOk
                                                         : "\xF8");
        }
    }

    speed_t lineSpeed() const {
        const int line = open(port().c_str(), O_RDONLY | O_NOCTTY);
        termios settings{};
        tcgetattr(line, &settings);
        close(line);
        return cfgetospeed(&settings);
    }

    static std::size_t word(char high, char low) {
        return 256U * static_cast<unsigned char>(high) + static_cast<unsigned char>(low);
    }

    /// With the command's letter and the space that ends it.
    std::size_t commandSize() const {
        const bool hasLength = pending_.size() > 2;
        switch (pending_[0]) {
            case 'A': return 3;
            case 'B': return 22;
            case 'E': return hasLength ? 2 + word(0, pending_[1]) : 3;
            case 'U': return 4;
            case 'V': return 6;
            case 'd': return hasLength ? 5 + word(pending_[1], pending_[2]) : 5;
            case 't': return 5;
            default: return 2;
        }
    }

    std::string answer(const std::string& command) {
        const std::scoped_lock lock(mutex_);
        switch (command[0]) {
            case 'A':  // Versions
            case 'V': return "\x04";
            case 'U': address_ = 2 * word(command[2], command[1]); return {};
            case 'd':
                flash_.replace(address_, command.size() - 5, command, 4, command.size() - 5);
                if (traits_.dropsABit) flash_[address_] ^= 1;
                return {};
            case 't': return flash_.substr(address_, word(command[1], command[2]));
            case 'u': return traits_.signature;
            default: return {};
        }
    }

    Traits traits_;
    PseudoTerminal terminal_;
    std::string pending_;
    std::size_t address_ = 0;
    mutable std::mutex mutex_;
    std::string flash_ = std::string(32'768, '\xFF');
    std::jthread thread_;
};

}  // namespace pinna::test
