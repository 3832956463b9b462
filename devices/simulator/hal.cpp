#include "firmware/ezdsp/hal.h"

#include "devices/simulator/cpu.h"

using pinna::sim::Cpu;

uint16_t io_read(uint16_t address) {
    return Cpu::running().readIo(address);
}

void io_write(uint16_t address, uint16_t value) {
    Cpu::running().writeIo(address, value);
}

uint16_t cpu_read(uint16_t address) {
    return Cpu::running().readRegister(address);
}

void cpu_write(uint16_t address, uint16_t value) {
    Cpu::running().writeRegister(address, value);
}

void cpu_install_vectors() {
    Cpu::running().installVectors();
}

void cpu_enable_interrupts() {
    Cpu::running().allowInterrupts(true);
}

void cpu_disable_interrupts() {
    Cpu::running().allowInterrupts(false);
}

void cpu_idle() {
    Cpu::running().idle();
}

void cpu_wait(uint32_t cycles) {
    Cpu::running().spend(COST_PERIPHERALS, cycles);
}

void cpu_set_xf(int16_t high) {
    Cpu::running().setXf(high != 0);
}

uint32_t cpu_dma_address(volatile void* buffer, uint16_t words) {
    return Cpu::running().dma().map(buffer, words);
}

int16_t cpu_is_simulated() {
    return 1;
}
