# A whole dialogue with the wizard, over USB serial. Its text is left in rp2040_wizard.txt.
# shellcheck shell=bash disable=SC2154

build() { build_image thumbv6m-none-eabi examples/wizard/pico ht1628-wizard-pico; }
emulate() { node tests/firmware/wizard.mjs "$image" "$out/$case.txt" >"$vcd"; }

# wizard.mjs has already checked the text, so this checks only the waveform.
judge() {
  cargo run --quiet --locked --all-features --profile test --example replay -- \
    "$vcd" --chip HT1628 --power-on >"$out/$case.log" || { cat "$out/$case.log" && return 1; }
}
