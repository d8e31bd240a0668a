# The `fast` program with one line changed, so that it asks for 2 MHz. This case shows that the
# simulator does reject firmware that is too fast.
# shellcheck shell=bash disable=SC2154

build() {
  local copy=$out/too_fast
  rm -rf "$copy"
  mkdir "$copy"
  cp -Rp examples/rp2040/{.cargo,Cargo.lock,Cargo.toml,memory.x,src} "$copy"
  # With a version of its own, the copy can share the original's target folder.
  sed -i 's|"\.\./\.\."|"../../.."|; s/^version = "0.0.0"/version = "0.0.1"/' "$copy"/Cargo.*
  # The copy is in the folder of the project's workspace, but is not a member. So it needs a
  # workspace of its own.
  echo '[workspace]' >>"$copy/Cargo.toml"
  sed 's/Timing::DATASHEET/Timing::from_half_period_ns(250)/' \
    examples/rp2040/src/bin/fast.rs >"$copy/src/bin/too_fast.rs"
  build_image thumbv6m-none-eabi "$copy" too_fast
}

emulate() { emulate_rp2040 300; }
