# Two Embassy tasks on shared lines. The chip on the second STB is unplugged.
# shellcheck shell=bash

build() { build_image thumbv6m-none-eabi examples/embassy-rp two_chips; }
emulate() { emulate_rp2040 500; }
