"""What the emulated STM32s share: a core, clocks, SysTick, and a chip on PB12-PB14.

A script that uses it prints the three lines as a VCD, and takes these arguments:
IMAGE END_MS PRESS_MS RELEASE_MS REPLY_HEX UNPLUG_MS REPLUG_MS
Key reads get REPLY_HEX between PRESS_MS and RELEASE_MS, and zeros at other times. Between
UNPLUG_MS and REPLUG_MS the chip and its pull-up are unplugged, so DIO reads low.

The emulator has no clock. This script counts one cycle for every four bytes of code that run, and
adds each timer wait. A real core takes at least that long. The chip's timing limits are all minimum
times, so firmware that keeps them here also keeps them on a slower core.
"""

import struct
from abc import ABC, abstractmethod
from collections import defaultdict
from pathlib import Path
from typing import ClassVar

from unicorn import arm_const, unicorn_const
from unicorn.unicorn import Uc

FLASH, RAM = 0x0800_0000, 0x2000_0000
SYST_CSR, SYST_RVR = 0xE000_E010, 0xE000_E014
STB, CLK, DIO = 12, 13, 14
READ_KEYS = 0x42


class Board(ABC):
    """The few registers that the examples need, and a chip that only answers key reads."""

    CPU_MODEL: ClassVar[int]
    CYCLES_PER_MS: ClassVar[int]
    RCC_CR: ClassVar[int]
    RCC_CFGR: ClassVar[int]
    GPIOB_IDR: ClassVar[int]
    GPIOB_BSRR: ClassVar[int]

    def __init__(self, arguments: list[str]) -> None:
        path, end_ms, press_ms, release_ms, reply, unplug_ms, replug_ms = arguments
        self.image = Path(path).read_bytes()
        self.end_cycles = int(end_ms) * self.CYCLES_PER_MS
        self.key_down_ms = range(int(press_ms), int(release_ms))
        self.unplugged_ms = range(int(unplug_ms), int(replug_ms))
        self.reply = int.from_bytes(bytes.fromhex(reply), "little")
        self.registers: defaultdict[int, int] = defaultdict(int)
        self.high = {STB: False, CLK: False, DIO: False}
        self.cycles = self.command = self.clocks = self.answer = 0
        self.chip_pulls_low = False

        mode = unicorn_const.UC_MODE_THUMB | unicorn_const.UC_MODE_MCLASS
        self.cpu = Uc(unicorn_const.UC_ARCH_ARM, mode)
        self.cpu.ctl_set_cpu_model(self.CPU_MODEL)
        self.cpu.mem_map(FLASH, 512 * 1024)
        self.cpu.mem_map(RAM, 128 * 1024)
        self.cpu.mem_write(FLASH, self.image)
        # Peripherals, their bit-band alias, and the core's own registers.
        for base in (0x4000_0000, 0x4200_0000, 0xE000_0000):
            self.cpu.mmio_map(base, 0x100_0000, self.on_read, base, self.on_write, base)
        self.cpu.hook_add(unicorn_const.UC_HOOK_BLOCK, self.on_block)

    @abstractmethod
    def dio_is_open_drain(self) -> bool: ...

    def now_ms(self) -> int:
        return self.cycles // self.CYCLES_PER_MS

    def vector(self, number: int) -> int:
        return int(struct.unpack_from("<I", self.image, 4 * number)[0])

    def run_from_reset(self) -> None:
        """Returns at the end time, or when the firmware sleeps."""
        print("$timescale 1 ns $end")
        # This scope tells `Replay` that the times are exact, and not samples.
        print("$scope module ht1628 $end")
        print("$var wire 1 s STB $end $var wire 1 c CLK $end $var wire 1 d DIO $end")
        print("$upscope $end")
        print("$enddefinitions $end")
        self.cpu.reg_write(arm_const.UC_ARM_REG_SP, self.vector(0))
        self.cpu.emu_start(self.vector(1), 0)

    def on_block(self, cpu: Uc, _address: int, size: int, _data: None) -> None:
        self.cycles += size // 4
        if self.cycles >= self.end_cycles:
            cpu.emu_stop()

    def on_read(self, _cpu: Uc, offset: int, _size: int, base: int) -> int:
        return self.read(base + offset)

    def on_write(self, _cpu: Uc, offset: int, _size: int, value: int, base: int) -> None:
        self.write(base + offset, value)

    def read(self, address: int) -> int:
        value = self.registers[address]
        if address == self.RCC_CR:  # Each oscillator is ready as soon as it is on.
            return value | 0b11 | (value & 0x0501_0000) << 1
        if address == self.RCC_CFGR:
            return value | (value & 0b11) << 2
        if address == self.GPIOB_IDR:
            return (self.dio_is_high() and self.now_ms() not in self.unplugged_ms) << DIO
        if address == SYST_CSR and value & 1:
            return value | 1 << 16
        return value

    def write(self, address: int, value: int) -> None:
        if address == SYST_CSR and value & ~self.registers[address] & 1:
            self.cycles += self.registers[SYST_RVR] * (1 if value & 0b100 else 8)
        elif address == self.GPIOB_BSRR:
            for pin in self.high:
                if value >> pin & 0x1_0001:
                    self.drive(pin, bool(value >> pin & 1))
        self.registers[address] = value

    def dio_is_high(self) -> bool:
        return self.high[DIO] and not (self.dio_is_open_drain() and self.chip_pulls_low)

    def drive(self, pin: int, high: bool) -> None:
        if self.high[pin] == high:
            return
        self.high[pin] = high
        if pin == STB:
            self.answer = self.reply << 8 if self.now_ms() in self.key_down_ms else 0
            self.command, self.clocks, self.chip_pulls_low = 0, 0, False
        elif pin == CLK and high:
            self.command |= self.dio_is_high() << self.clocks & 0xFF
            self.clocks += 1
        elif pin == CLK and self.command == READ_KEYS and self.clocks >= 8:
            self.chip_pulls_low = not self.answer >> self.clocks & 1
        now_ns = self.cycles * 1_000_000 // self.CYCLES_PER_MS
        print(f"#{now_ns} {self.high[STB]:d}s {self.high[CLK]:d}c {self.dio_is_high():d}d")
