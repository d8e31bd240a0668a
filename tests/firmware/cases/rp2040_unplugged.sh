# The `rp2040` case, but the chip is unplugged for 100 ms while the key is held. DIO stays high in
# that time.
# shellcheck shell=bash

build() { build_image thumbv6m-none-eabi examples/rp2040 ht1628-rp2040; }
emulate() { unplug_ms=600 replug_ms=700 emulate_rp2040 1400; }
