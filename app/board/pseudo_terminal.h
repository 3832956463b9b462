#pragma once

#include <string>
#include <string_view>

namespace pinna {

/// The board's end of a serial device that other programs may open and close as they like.
class PseudoTerminal {
public:
    PseudoTerminal();

    const std::string& device() const { return device_; }
    /// Waits up to `patienceMs` for anything to arrive.
    std::string read(int patienceMs);
    /// Never blocks. As on a real line, what nobody reads is lost in the end.
    void write(std::string_view octets);

private:
    class Descriptor {
    public:
        explicit Descriptor(int number);
        ~Descriptor();
        Descriptor(const Descriptor&) = delete;
        Descriptor& operator=(const Descriptor&) = delete;

        operator int() const { return number_; }

    private:
        int number_;
    };

    Descriptor ownEnd_;
    std::string device_;
    Descriptor clientEnd_;  ///< Held open, so that the line does not hang up between clients.
};

}  // namespace pinna
