# Writes of all RAM, bit-banged at 1 MHz on a Pico.
# shellcheck shell=bash

build() { build_image thumbv6m-none-eabi examples/rp2040 fast; }
emulate() { emulate_rp2040 600; }
