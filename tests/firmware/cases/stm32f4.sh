# Text and key events, bit-banged on an STM32F411.
# shellcheck shell=bash

build() { build_image thumbv7em-none-eabihf examples/stm32f4 ht1628-stm32f4; }
emulate() { emulate_stm32 stm32f411.py 1400; }
