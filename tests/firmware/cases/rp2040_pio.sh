# Writes of all RAM and key reads through PIO on a Pico.
# shellcheck shell=bash

build() { build_image thumbv6m-none-eabi examples/rp2040 pio; }
emulate() { emulate_rp2040 600; }
