# The `blue_pill` case, with the chip unplugged for 100 ms under the held key. It takes the only
# pull-up with it, so DIO stays low.
# shellcheck shell=bash

build() { build_image thumbv7m-none-eabi examples/blue-pill ht1628-blue-pill; }
emulate() { unplug_ms=600 replug_ms=700 emulate_stm32 stm32f103.py 1400; }
