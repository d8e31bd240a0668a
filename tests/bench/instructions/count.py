"""Runs the benchmark on an emulated Cortex-M0, and prints its table.

Usage: count.py ELF [TEXT]

The program makes the requests in src/emulator.rs, each with an `svc` instruction.
"""

import struct
import subprocess
import sys
from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path

from unicorn import arm_const, unicorn_const
from unicorn.unicorn import Uc

MEMORY_BYTES = 0x10_0000
STACK_PAINT = b"\xa5" * 4096
STACK_BUDGET_BYTES = 770
SVC_EXCEPTION = 2
REGISTERS = [arm_const.UC_ARM_REG_R0 + number for number in range(4)]
COLUMNS = ["ht1628", "tm1637-embedded-hal", "By hand"]


class Request(IntEnum):
    ROW = 0
    START = 1
    STOP = 2
    EXIT = 3
    PANIC = 4


@dataclass
class Cost:
    instructions: int = 0
    stack_bytes: int = 0
    by_address: dict[int, int] = field(default_factory=dict)


@dataclass
class Row:
    name: str
    budget: int
    worst: list[Cost] = field(default_factory=lambda: [Cost() for _ in COLUMNS])

    def is_over_budget(self) -> bool:
        ours = self.worst[0]
        return ours.instructions > self.budget or ours.stack_bytes > STACK_BUDGET_BYTES


class Emulator:
    def __init__(self, elf: bytes, wanted: str) -> None:
        self.wanted = wanted
        self.rows: list[Row] = []
        self.column = 0
        self.blocks: list[tuple[int, int]] = []
        self.block_lengths: dict[tuple[int, int], int] = {}
        # The first run does no work, so that its cost is that of measuring.
        self.overhead: int | None = None

        mode = unicorn_const.UC_MODE_THUMB | unicorn_const.UC_MODE_MCLASS
        self.cpu = Uc(unicorn_const.UC_ARCH_ARM, mode)
        self.cpu.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_M0)
        self.cpu.mem_map(0, MEMORY_BYTES)
        self.cpu.reg_write(arm_const.UC_ARM_REG_SP, MEMORY_BYTES)
        self.cpu.hook_add(unicorn_const.UC_HOOK_BLOCK, self.on_block)
        self.cpu.hook_add(unicorn_const.UC_HOOK_INTR, self.on_exception)
        self.entry = self.load(elf)

    def load(self, elf: bytes) -> int:
        """Copies the loadable segments into memory, and returns the entry point."""
        entry, headers = struct.unpack_from("<II", elf, 24)
        header_bytes, count = struct.unpack_from("<HH", elf, 42)
        for header in range(headers, headers + count * header_bytes, header_bytes):
            kind, offset, address, _, size = struct.unpack_from("<5I", elf, header)
            if kind == 1:
                self.cpu.mem_write(address, elf[offset : offset + size])
        return int(entry)

    def run(self) -> list[Row]:
        self.cpu.emu_start(self.entry, 0)
        return [row for row in self.rows if row.worst[0].instructions]

    def on_block(self, _cpu: Uc, address: int, size: int, _data: None) -> None:
        self.blocks.append((address, size))

    def on_exception(self, cpu: Uc, exception: int, _data: None) -> None:
        if exception != SVC_EXCEPTION:
            raise RuntimeError(f"the program took exception {exception}")
        request, *arguments = (cpu.reg_read(register) for register in REGISTERS)
        match Request(request):
            case Request.ROW:
                address, length, budget = arguments
                name = cpu.mem_read(address, length).decode()
                self.rows.append(Row(name, budget))
                cpu.reg_write(REGISTERS[0], self.wanted in name or self.overhead is None)
            case Request.START:
                self.column = arguments[0]
                self.blocks.clear()
                cpu.mem_write(self.paint_address(), STACK_PAINT)
            case Request.STOP:
                cpu.reg_write(REGISTERS[0], self.stop())
            case Request.EXIT:
                cpu.emu_stop()
            case Request.PANIC:
                raise RuntimeError(f"the program panicked, on line {arguments[0]}")

    def paint_address(self) -> int:
        return int(self.cpu.reg_read(arm_const.UC_ARM_REG_SP)) - len(STACK_PAINT)

    def stop(self) -> int:
        """Keeps the worst cost of the row so far, and returns this run's instructions."""
        runs = Counter(self.blocks)
        by_address = {block[0]: count * self.length_of(block) for block, count in runs.items()}
        stack = self.cpu.mem_read(self.paint_address(), len(STACK_PAINT)).lstrip(STACK_PAINT[:1])
        cost = Cost(sum(by_address.values()), len(stack), by_address)
        self.overhead = self.overhead or cost.instructions
        cost.instructions -= self.overhead

        worst = self.rows[-1].worst[self.column]
        worst.stack_bytes = max(worst.stack_bytes, cost.stack_bytes)
        if cost.instructions > worst.instructions:
            worst.instructions, worst.by_address = cost.instructions, by_address
        return cost.instructions

    def length_of(self, block: tuple[int, int]) -> int:
        """How many instructions a block has. The first half of each says if it has a second."""
        if block not in self.block_lengths:
            halves = struct.iter_unpack("<H", self.cpu.mem_read(*block))
            length = 0
            for (half,) in halves:
                length += 1
                if half >= 0xE800:
                    next(halves)
            self.block_lengths[block] = length
        return self.block_lengths[block]


def print_table(rows: list[Row]) -> None:
    print(f"| Instructions | {COLUMNS[0]} | Budget | Stack | {' | '.join(COLUMNS[1:])} |")
    print("|---" * (len(COLUMNS) + 3) + "|")
    for row in rows:
        ours, *others = row.worst
        cells = [ours.instructions, row.budget, ours.stack_bytes]
        cells += [other.instructions for other in others]
        print(f"| {row.name} |" + "".join(f" {cell:,} |" if cell else " |" for cell in cells))


def print_profiles(rows: list[Row], elf: str) -> None:
    command = ["nm", "--demangle", "--numeric-sort", "--defined-only", elf]
    listing = subprocess.check_output(command, text=True)
    symbols = [line.split(" ", 2) for line in listing.splitlines()]
    # The lowest bit of a function's address only marks it as Thumb code.
    functions = [(int(address, 16) & ~1, name) for address, _, name in symbols if name[0] != "$"]
    starts = [start for start, _ in functions]
    for row in rows:
        profile: Counter[str] = Counter()
        for address, instructions in row.worst[0].by_address.items():
            profile[functions[bisect_right(starts, address) - 1][1]] += instructions
        print(f"\n{row.name}")
        for name, instructions in profile.most_common():
            print(f"{instructions:7,}  {name}")


def main(elf: str, wanted: str = "") -> None:
    rows = Emulator(Path(elf).read_bytes(), wanted).run()
    if not rows:
        sys.exit(f"no row has {wanted!r} in its name")
    print_table(rows)
    if wanted:
        print_profiles(rows, elf)
    over = [row.name for row in rows if row.is_over_budget()]
    if over:
        sys.exit("FAILED: over budget: " + "; ".join(over))


if __name__ == "__main__":
    main(*sys.argv[1:])
