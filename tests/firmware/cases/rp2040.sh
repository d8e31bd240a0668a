# Text and key events, bit-banged on a Pico.
# shellcheck shell=bash

build() { build_image thumbv6m-none-eabi examples/rp2040 ht1628-rp2040; }
emulate() { emulate_rp2040 1400; }
