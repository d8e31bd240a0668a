# The wizard's `check`, over USB serial. Its text is left in rp2040_wizard_check.txt.
# shellcheck shell=bash disable=SC2154

build() { build_image thumbv6m-none-eabi examples/wizard/pico ht1628-wizard-pico; }
emulate() { node tests/firmware/wizard_check.mjs "$image" "$out/$case.txt" >"$vcd"; }

# To see whether the RAM survives a change of mode, the check must break one rule, once.
judge() {
  cargo run --quiet --locked --all-features --profile test --example replay -- \
    "$vcd" --chip HT1628 --power-on >"$out/$case.log" || true
  grep -qF "Violations: 1." "$out/$case.log" || { tail "$out/$case.log" && return 1; }
}
