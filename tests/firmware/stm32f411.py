"""Runs a flash image on an emulated STM32F411 at 48 MHz, and prints PB12-PB14 as a VCD.

Usage: stm32f411.py IMAGE END_MS PRESS_MS RELEASE_MS REPLY_HEX
Key reads get REPLY_HEX between PRESS_MS and RELEASE_MS, and zeros at other times.

The emulator has no clock. Time is one cycle for every four bytes of code run, plus each timer wait:
a lower bound, which is what minimum limits need.
"""

import struct
import sys
from collections import defaultdict
from pathlib import Path

from unicorn import arm_const, unicorn_const
from unicorn.unicorn import Uc

CYCLES_PER_MS = 48_000
FLASH, RAM = 0x0800_0000, 0x2000_0000
RCC_CR, RCC_CFGR = 0x4002_3800, 0x4002_3808
GPIOB_OTYPER, GPIOB_IDR, GPIOB_BSRR = 0x4002_0404, 0x4002_0410, 0x4002_0418
TIM2_CNT, TIM2_PSC = 0x4000_0024, 0x4000_0028
TIM5_CR1, TIM5_PSC, TIM5_ARR = 0x4000_0C00, 0x4000_0C28, 0x4000_0C2C
SYST_CSR, SYST_RVR = 0xE000_E010, 0xE000_E014
STB, CLK, DIO = 12, 13, 14
READ_KEYS = 0x42


class Board:
    """The few registers that the example needs, and a chip that only answers key reads."""

    def __init__(self, end_ms: int, key_down_ms: range, reply: bytes) -> None:
        self.end_ms = end_ms
        self.key_down_ms = key_down_ms
        self.reply = int.from_bytes(reply, "little")
        self.registers: defaultdict[int, int] = defaultdict(int)
        self.high = {STB: False, CLK: False, DIO: False}
        self.cycles = self.command = self.clocks = self.answer = 0
        self.chip_pulls_low = False

    def run_block(self, cpu: Uc, _address: int, size: int, _data: None) -> None:
        self.cycles += size // 4
        if self.cycles >= self.end_ms * CYCLES_PER_MS:
            cpu.emu_stop()

    def read(self, _cpu: Uc, offset: int, _size: int, base: int) -> int:
        address = base + offset
        value = self.registers[address]
        if address == RCC_CR:  # Each oscillator is ready as soon as it is on.
            return value | 0b11 | (value & 0x0501_0000) << 1
        if address == RCC_CFGR:
            return value | (value & 0b11) << 2
        if address == GPIOB_IDR:
            return self.dio_is_high() << DIO
        if address == TIM2_CNT:
            return self.cycles // (self.registers[TIM2_PSC] + 1)
        if address == SYST_CSR and value & 1:
            return value | 1 << 16
        return value

    def write(self, _cpu: Uc, offset: int, _size: int, value: int, base: int) -> None:
        address = base + offset
        if address == SYST_CSR and value & ~self.registers[address] & 1:
            self.cycles += self.registers[SYST_RVR] * (1 if value & 0b100 else 8)
        elif address == TIM5_CR1 and value & 1:  # One pulse, over at once.
            self.cycles += (self.registers[TIM5_PSC] + 1) * self.registers[TIM5_ARR]
            value &= ~1
        elif address == GPIOB_BSRR:
            for pin in self.high:
                if value >> pin & 0x1_0001:
                    self.drive(pin, bool(value >> pin & 1))
        self.registers[address] = value

    def dio_is_high(self) -> bool:
        is_open_drain = self.registers[GPIOB_OTYPER] >> DIO & 1
        return self.high[DIO] and not (is_open_drain and self.chip_pulls_low)

    def drive(self, pin: int, high: bool) -> None:
        if self.high[pin] == high:
            return
        self.high[pin] = high
        if pin == STB:
            is_down = self.cycles // CYCLES_PER_MS in self.key_down_ms
            self.answer = self.reply << 8 if is_down else 0
            self.command, self.clocks, self.chip_pulls_low = 0, 0, False
        elif pin == CLK and high:
            self.command |= self.dio_is_high() << self.clocks & 0xFF
            self.clocks += 1
        elif pin == CLK and self.command == READ_KEYS and self.clocks >= 8:
            self.chip_pulls_low = not self.answer >> self.clocks & 1
        now_ns = self.cycles * 1_000_000 // CYCLES_PER_MS
        print(f"#{now_ns} {self.high[STB]:d}s {self.high[CLK]:d}c {self.dio_is_high():d}d")


def main() -> None:
    path, end_ms, press_ms, release_ms, reply = sys.argv[1:]
    image = Path(path).read_bytes()
    board = Board(int(end_ms), range(int(press_ms), int(release_ms)), bytes.fromhex(reply))
    cpu = Uc(unicorn_const.UC_ARCH_ARM, unicorn_const.UC_MODE_THUMB | unicorn_const.UC_MODE_MCLASS)
    cpu.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_M4)
    cpu.mem_map(FLASH, 512 * 1024)
    cpu.mem_map(RAM, 128 * 1024)
    cpu.mem_write(FLASH, image)
    # Peripherals, their bit-band alias, and the core's own registers.
    for base in (0x4000_0000, 0x4200_0000, 0xE000_0000):
        cpu.mmio_map(base, 0x100_0000, board.read, base, board.write, base)
    cpu.hook_add(unicorn_const.UC_HOOK_BLOCK, board.run_block)

    print("$timescale 1 ns $end")
    print("$var wire 1 s STB $end $var wire 1 c CLK $end $var wire 1 d DIO $end")
    print("$enddefinitions $end")
    stack, reset = struct.unpack_from("<II", image)
    cpu.reg_write(arm_const.UC_ARM_REG_SP, stack)
    cpu.emu_start(reset, 0)


if __name__ == "__main__":
    main()
