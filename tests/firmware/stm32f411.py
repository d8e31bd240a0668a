"""Runs a flash image on an emulated STM32F411 at 48 MHz. stm32.py has the arguments."""

import sys

from unicorn import arm_const

from stm32 import DIO, Board

GPIOB_OTYPER = 0x4002_0404
TIM2_CNT, TIM2_PSC = 0x4000_0024, 0x4000_0028
TIM5_CR1, TIM5_PSC, TIM5_ARR = 0x4000_0C00, 0x4000_0C28, 0x4000_0C2C


class Stm32F411(Board):
    """Adds TIM2 as a counter and TIM5 as a delay."""

    CPU_MODEL = arm_const.UC_CPU_ARM_CORTEX_M4
    CYCLES_PER_MS = 48_000
    RCC_CR, RCC_CFGR = 0x4002_3800, 0x4002_3808
    GPIOB_IDR, GPIOB_BSRR = 0x4002_0410, 0x4002_0418

    def dio_is_open_drain(self) -> bool:
        return bool(self.registers[GPIOB_OTYPER] >> DIO & 1)

    def read(self, address: int) -> int:
        if address == TIM2_CNT:
            return self.cycles // (self.registers[TIM2_PSC] + 1)
        return super().read(address)

    def write(self, address: int, value: int) -> None:
        if address == TIM5_CR1 and value & 1:  # One pulse, over at once.
            self.cycles += (self.registers[TIM5_PSC] + 1) * self.registers[TIM5_ARR]
            value &= ~1
        super().write(address, value)


if __name__ == "__main__":
    Stm32F411(sys.argv[1:]).run_from_reset()
