# The `blue_pill` case, but the chip is unplugged for 100 ms while the key is held. The only pull-up
# is on the chip's panel, so DIO stays low in that time.
# shellcheck shell=bash

build() { build_image thumbv7m-none-eabi examples/blue-pill ht1628-blue-pill; }
emulate() { unplug_ms=600 replug_ms=700 emulate_stm32 stm32f103.py 1400; }
