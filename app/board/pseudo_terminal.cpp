#include "app/board/pseudo_terminal.h"

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "core/base/error.h"

namespace pinna {
namespace {

void requireTerminal(bool succeeded) {
    if (!succeeded)
        throw Error(std::string("cannot open a pseudo-terminal: ") + std::strerror(errno));
}

std::string unlockedDevice(int ownEnd) {
    requireTerminal(grantpt(ownEnd) == 0 && unlockpt(ownEnd) == 0);
    const char* name = ptsname(ownEnd);
    requireTerminal(name != nullptr);
    return name;
}

}  // namespace

PseudoTerminal::Descriptor::Descriptor(int number) : number_(number) {
    requireTerminal(number >= 0);
}

PseudoTerminal::Descriptor::~Descriptor() {
    close(number_);
}

PseudoTerminal::PseudoTerminal()
    : ownEnd_(posix_openpt(O_RDWR | O_NOCTTY)),
      device_(unlockedDevice(ownEnd_)),
      clientEnd_(open(device_.c_str(), O_RDWR | O_NOCTTY)) {
    termios settings{};
    requireTerminal(tcgetattr(clientEnd_, &settings) == 0);
    cfmakeraw(&settings);
    requireTerminal(tcsetattr(clientEnd_, TCSANOW, &settings) == 0);
    requireTerminal(fcntl(ownEnd_, F_SETFL, O_NONBLOCK) == 0);
}

std::string PseudoTerminal::read(int patienceMs) {
    // A client that is killed cannot give up its exclusive use, and would lock all others out.
    ioctl(clientEnd_, TIOCNXCL);

    pollfd request{ownEnd_, POLLIN};
    if (poll(&request, 1, patienceMs) <= 0) return {};
    std::array<char, 4096> buffer{};
    const ssize_t count = ::read(ownEnd_, buffer.data(), buffer.size());
    return count > 0 ? std::string(buffer.data(), count) : std::string();
}

void PseudoTerminal::write(std::string_view octets) {
    if (octets.empty()) return;
    const bool isFull = ::write(ownEnd_, octets.data(), octets.size()) < std::ssize(octets);
    if (isFull) tcflush(clientEnd_, TCIFLUSH);
}

}  // namespace pinna
