# Scrolling text and keys in an Embassy task on a Pico.
# shellcheck shell=bash

build() { build_image thumbv6m-none-eabi examples/embassy-rp ht1628-embassy-rp; }
emulate() { emulate_rp2040 2000; }
