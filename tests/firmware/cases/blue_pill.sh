# Text and key events in two RTIC tasks on an STM32F103.
# shellcheck shell=bash

build() { build_image thumbv7m-none-eabi examples/blue-pill ht1628-blue-pill; }
emulate() { emulate_stm32 stm32f103.py 1400; }
