# Functions that the files in cases/ can call. `run` sets $case, $image and $vcd for each case.
# shellcheck shell=bash disable=SC2154

root=$PWD
out=$root/target/firmware

# KS3/K1 is down from 450 to 1,250 ms.
key_script=(450 1250 0001000000)
# The chip is unplugged between these two times. A case can set them when it calls an emulator.
unplug_ms=0 replug_ms=0

# Builds one program of a crate into $image. All crates share a target folder, so their dependencies
# are built only once.
build_image() { # TARGET CRATE PROGRAM
  local built=$root/target/cross
  (cd "$2" && CARGO_TARGET_DIR=$built "$root/scripts/cross-cargo" "$1" \
    build --quiet --locked --release --bin "$3")
  scripts/flash-image "$built/$1/release/$3" "$image"
}

# Runs $image with the key script, and writes the waveform to $vcd. The emulators always give the
# same result. So the old waveform is reused until the image or a script in this folder changes.
record() { # END_MS EMULATOR...
  local inputs
  inputs=$(sha256sum "$image" tests/firmware/{*.*,cases/"$case".sh})
  if sha256sum "$vcd" 2>/dev/null | cat - <(echo "$inputs") | cmp --silent - "$out/$case.sums"; then
    return
  fi
  "${@:2}" "$image" "$1" "${key_script[@]}" "$unplug_ms" "$replug_ms" >"$vcd"
  sha256sum "$vcd" | cat - <(echo "$inputs") >"$out/$case.sums"
}

emulate_rp2040() { # END_MS
  record "$1" node tests/firmware/rp2040.mjs
}

emulate_stm32() { # SCRIPT END_MS
  record "$2" target/venv/bin/python "tests/firmware/$1"
}

# Runs the test that has the case's name, and fails if there is none.
judge() {
  local report
  report=$(cargo test --quiet --locked --all-features --test firmware -- \
    --ignored --nocapture --exact "$case") || { echo "$report" && return 1; }
  grep --invert-match --extended-regexp '^(running 1 test|\.|)$' <<<"$report"
  grep --quiet ' 1 passed' <<<"$report"
}
