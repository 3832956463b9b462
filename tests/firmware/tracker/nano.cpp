#include "tests/firmware/tracker/nano.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <span>
#include <utility>

#include <avr_eeprom.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <sim_hex.h>

#include "core/base/error.h"

namespace pinna::test {
namespace {

// Addresses and bits of the ATmega328P's data sheet.
constexpr int kRamStart = 0x100;
constexpr int kRamEnd = kRamStart + Nano::kRamBytes;
constexpr int kPortB = 0x25, kPinD = 0x29, kPortD = 0x2B;
constexpr int kTwbr = 0xB8, kTwsr = 0xB9, kTwdr = 0xBB, kTwcr = 0xBC;
constexpr int kUcsr0a = 0xC0, kUbrr0l = 0xC4, kUbrr0h = 0xC5;
constexpr int kTwint = 0x80, kTwea = 0x40, kTwsta = 0x20, kTwsto = 0x10, kTwen = 0x04;
constexpr std::uint32_t kEepromBytes = 1024;

constexpr std::uint8_t kUntouched = 0xA5;

std::uint16_t addressInImage(std::string_view name) {
    static const elf_firmware_t image = [] {
        elf_firmware_t read{};
        if (elf_read_firmware(PINNA_TRACKER_ELF, &read) != 0) throw Error("there is no ELF file");
        return read;
    }();
    for (const avr_symbol_t* symbol : std::span(image.symbol, image.symbolcount)) {
        if (name == symbol->symbol) return symbol->addr;
    }
    throw Error("the image has no " + std::string(name));
}

}  // namespace

Nano::Nano(SensorChip* chip, const std::vector<int>& groundedPins, const std::string& eeprom)
    : avr_(avr_make_mcu_by_name("atmega328p")), chip_(chip) {
    avr_init(avr_);
    avr_->frequency = kClockHz;
    avr_->sleep = [](avr_t*, avr_cycle_count_t) {};  // Its own would keep to real time.
    std::fill(avr_->data + kRamStart, avr_->data + kRamEnd, kUntouched);
    loadImage();
    connectSerialLine();
    connectBus();

    for (const int pin : groundedPins) setGrounded(pin, true);
    avr_->io[AVR_DATA_TO_IO(kPinD)].r.param = this;
    avr_->io[AVR_DATA_TO_IO(kPinD)].r.c = [](avr_t* avr, avr_io_addr_t, void* self) {
        const std::uint8_t pulledUp = avr->data[kPortD];
        return static_cast<std::uint8_t>(pulledUp & ~static_cast<Nano*>(self)->groundedPins_);
    };

    std::vector<std::uint8_t> content(eeprom.begin(), eeprom.end());
    content.resize(kEepromBytes, 0xFF);
    avr_eeprom_desc_t whole{content.data(), 0, kEepromBytes};
    avr_ioctl(avr_, AVR_IOCTL_EEPROM_SET, &whole);
}

Nano::~Nano() {
    avr_terminate(avr_);
    std::free(avr_);
}

void Nano::loadImage() {
    std::uint32_t size = 0;
    std::uint32_t start = 0;
    std::uint8_t* const code = read_ihex_file(PINNA_TRACKER_HEX, &size, &start);
    if (!code) throw FileError(PINNA_TRACKER_HEX, "cannot be read");
    avr_loadcode(avr_, code, size, start);
    std::free(code);
    flashBytes_ = static_cast<int>(start + size);
}

void Nano::connectSerialLine() {
    std::uint32_t noEchoAndNoPauses = 0;
    avr_ioctl(avr_, AVR_IOCTL_UART_SET_FLAGS('0'), &noEchoAndNoPauses);
    avr_irq_register_notify(
        avr_io_getirq(avr_, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
        [](avr_irq_t*, std::uint32_t byte, void* self) {
            static_cast<Nano*>(self)->output_ += static_cast<char>(byte);
        },
        this);
}

/// In place of the bus of simavr 1.6, which has neither the chip's status codes nor its timing.
void Nano::connectBus() {
    auto& control = avr_->io[AVR_DATA_TO_IO(kTwcr)].w;
    control.param = this;
    control.c = [](avr_t*, avr_io_addr_t, std::uint8_t value, void* self) {
        static_cast<Nano*>(self)->commandBus(value);
    };
}

void Nano::commandBus(std::uint8_t control) {
    avr_->data[kTwcr] = control & ~(kTwint | kTwsto);
    if (!(control & kTwen) || control & kTwsto) bus_ = Bus::Free;
    if ((control & (kTwint | kTwen | kTwsto)) != (kTwint | kTwen)) return;

    if (control & kTwsta) {
        avr_->data[kTwsr] = std::exchange(bus_, Bus::Started) == Bus::Free ? 0x08 : 0x10;
    } else {
        avr_->data[kTwsr] = transfer(control & kTwea);
    }
    const int cycles = (control & kTwsta ? 1 : 9) * (16 + 2 * avr_->data[kTwbr]);
    const auto finish = [](avr_t* avr, avr_cycle_count_t, void*) -> avr_cycle_count_t {
        avr->data[kTwcr] |= kTwint;
        return 0;
    };
    avr_cycle_timer_register(avr_, cycles, finish, nullptr);
}

std::uint8_t Nano::transfer(bool acknowledges) {
    std::uint8_t& data = avr_->data[kTwdr];
    if (bus_ == Bus::Started) {
        const bool reads = data & 1;
        bus_ = reads ? Bus::Reading : Bus::Pointing;
        if (!chip_ || !chip_->answers(data >> 1, timeS())) return reads ? 0x48 : 0x20;
        return reads ? 0x40 : 0x18;
    }
    if (bus_ == Bus::Reading) {
        data = chip_ ? chip_->read(busRegister_++) : 0xFF;
        return acknowledges ? 0x50 : 0x58;
    }
    if (!chip_) return 0x30;
    if (std::exchange(bus_, Bus::Writing) == Bus::Pointing) {
        busRegister_ = data;
    } else {
        chip_->write(busRegister_++, data, timeS());
    }
    return 0x28;
}

void Nano::runUntil(double timeS) {
    const auto end = static_cast<avr_cycle_count_t>(timeS * kClockHz);
    while (avr_->cycle < end) {
        const bool wasAwake = avr_->state == cpu_Running;
        const avr_cycle_count_t before = avr_->cycle;
        const bool fallsAsleep = avr_->flash[avr_->pc] == 0x88 && avr_->flash[avr_->pc + 1] == 0x95;
        const int state = avr_run(avr_);
        if (state != cpu_Running && state != cpu_Sleeping) throw Error("the AVR has crashed");
        if (wasAwake && fallsAsleep)
            longestWakeCycles_ = std::max(longestWakeCycles_, static_cast<long>(before - wokeAt_));
        if (!wasAwake || fallsAsleep) wokeAt_ = avr_->cycle;
    }
}

double Nano::timeS() const {
    return static_cast<double>(avr_->cycle) / kClockHz;
}

void Nano::setGrounded(int pin, bool isGrounded) {
    groundedPins_ = (groundedPins_ & ~(1 << pin)) | isGrounded << pin;
}

bool Nano::isLit() const {
    return avr_->data[kPortB] & 0x20;
}

void Nano::send(char byte) {
    avr_raise_irq(avr_io_getirq(avr_, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), byte);
}

std::string Nano::takeOutput() {
    return std::exchange(output_, {});
}

double Nano::baud() const {
    const int divisor = 256 * avr_->data[kUbrr0h] + avr_->data[kUbrr0l] + 1;
    return kClockHz / (avr_->data[kUcsr0a] & 2 ? 8 : 16) / divisor;
}

std::string Nano::eeprom() const {
    std::vector<std::uint8_t> content(kEepromBytes);
    avr_eeprom_desc_t whole{content.data(), 0, kEepromBytes};
    avr_ioctl(avr_, AVR_IOCTL_EEPROM_GET, &whole);
    return {content.begin(), content.end()};
}

int Nano::staticRamBytes() const {
    return addressInImage("__bss_end") - kRamStart;
}

int Nano::stackBytes() const {
    int lowest = kRamStart + staticRamBytes();
    while (avr_->data[lowest] == kUntouched) ++lowest;
    return kRamEnd - lowest;
}

/// avr-gcc passes the arguments downward from r25, and returns in r22 to r25.
std::int32_t Nano::fixedMul(std::int32_t a, std::int32_t b, int bits) {
    static const std::uint16_t entry = addressInImage("fixed_mul");
    constexpr int kStack = kRamEnd - 3;
    std::uint8_t* const data = avr_->data;
    std::memcpy(data + 22, &a, 4);
    std::memcpy(data + 18, &b, 4);
    data[16] = bits;
    data[17] = data[1] = 0;
    data[kStack + 1] = data[kStack + 2] = 0;  // It returns to address 0.
    data[R_SPL] = kStack & 0xFF;
    data[R_SPH] = kStack >> 8;
    for (avr_->pc = entry; avr_->pc != 0;) avr_run(avr_);
    std::int32_t result = 0;
    std::memcpy(&result, data + 22, 4);
    return result;
}

}  // namespace pinna::test

/// simavr has no call that frees all of a chip.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT(bugprone-reserved-identifier)
    return "leak:libsimavr.so";
}
