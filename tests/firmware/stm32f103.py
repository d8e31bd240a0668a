"""Runs a flash image on an emulated STM32F103 at 72 MHz. stm32.py has the arguments.

The emulator has no interrupt controller. Once the firmware first sleeps, this script calls the
handler of each pending interrupt in turn. A real core does the same if their priorities are equal.
"""

import sys

from unicorn import arm_const

from stm32 import DIO, FLASH, Board

GPIOB_CRH = 0x4001_0C04
# Bit 0 of DBGMCU_CR is DBG_SLEEP. Bit 0 of RCC_AHBENR enables the clock of DMA1.
DBGMCU_CR, RCC_AHBENR = 0xE004_2004, 0x4002_1014
TIM2_CR1, TIM2_DIER, TIM2_SR = 0x4000_0000, 0x4000_000C, 0x4000_0010
TIM2_PSC, TIM2_ARR = 0x4000_0028, 0x4000_002C
TIM2_INTERRUPT = 28
# Each is two words, with a bit for each interrupt.
NVIC_ISER, NVIC_ISPR = 0xE000_E100, 0xE000_E200
FIRST_INTERRUPT_VECTOR = 16
# Handlers return to the end of flash, where there is no code, and the emulator stops there.
RETURN_ADDRESS = FLASH + 64 * 1024


class Stm32F103(Board):
    """Adds interrupts, and TIM2 as a periodic source of one."""

    CPU_MODEL = arm_const.UC_CPU_ARM_CORTEX_M3
    CYCLES_PER_MS = 72_000
    RCC_CR, RCC_CFGR = 0x4002_1000, 0x4002_1004
    GPIOB_IDR, GPIOB_BSRR = 0x4001_0C08, 0x4001_0C10

    # A bit for each interrupt.
    enabled = 0
    pending = 0

    def dio_is_open_drain(self) -> bool:
        # Pins 8 to 15 have four bits each, of which the upper two are 01 for open drain.
        pin_bits = self.registers[GPIOB_CRH] >> (4 * (DIO - 8))
        return pin_bits & 0b1100 == 0b0100

    def write(self, address: int, value: int) -> None:
        if address in (NVIC_ISER, NVIC_ISER + 4):
            self.enabled |= value << 8 * (address - NVIC_ISER)
        elif address in (NVIC_ISPR, NVIC_ISPR + 4):
            self.pending |= value << 8 * (address - NVIC_ISPR)
        super().write(address, value)

    def run(self) -> None:
        self.run_from_reset()
        if not self.registers[TIM2_CR1] & self.registers[TIM2_DIER] & 1:
            sys.exit("the firmware did not start TIM2 and its interrupt")
        if not self.registers[DBGMCU_CR] & self.registers[RCC_AHBENR] & 1:
            sys.exit("the firmware sleeps without the clocks that a probe needs to read its log")
        period = (self.registers[TIM2_PSC] + 1) * (self.registers[TIM2_ARR] + 1)
        next_tick = period
        while self.cycles < self.end_cycles:
            if self.cycles >= next_tick:
                self.registers[TIM2_SR] |= 1
                self.pending |= 1 << TIM2_INTERRUPT
                next_tick = (self.cycles // period + 1) * period
            if due := self.pending & self.enabled:
                self.call_handler((due & -due).bit_length() - 1)  # The lowest number goes first.
            else:
                self.cycles = next_tick

    def call_handler(self, interrupt: int) -> None:
        self.pending &= ~(1 << interrupt)
        self.cpu.reg_write(arm_const.UC_ARM_REG_LR, RETURN_ADDRESS | 1)
        self.cpu.emu_start(self.vector(FIRST_INTERRUPT_VECTOR + interrupt), RETURN_ADDRESS)


if __name__ == "__main__":
    Stm32F103(sys.argv[1:]).run()
