// Runs the wizard's `check` over emulated USB, and prints GP2-GP4 as a VCD.
//
// Usage: node wizard_check.mjs IMAGE TRANSCRIPT
// This chip scans its keys only while its display is on, and stays lit through every mode command.

import assert from "node:assert/strict";
import process from "node:process";
import { answer, board, readUntil } from "./wizard_terminal.mjs";

const KS3_K1 = [0x00, 0x01];

const EXPECTED_REPORT = `\
Chip: HT1628, driven as HT1628
Reply with no key down: 00 00 00 00 00 (1000 of 1000)
Does a chip answer?
  Yes, with the same reply each time. The contact and the pull-up are sound.
Does it release DIO when STB rises?
  Yes, so step works.
Does it scan while it is off?
  No. For standby, clear the frame and leave the display on.
Does a write clear the scan?
  No, so fast passes are safe.
Does the same mode again blank the display?
  No, so the resend of each second does not flicker.
Does the RAM survive a change of mode?
  Yes, so the bare bus can change modes with no rewrite.
`;

let isOn = false;
/** @param {number[]} transfer */
board.chip.onTransfer = ([command]) => {
  if (command >> 6 === 0b10) {
    isOn = Boolean(command & 0x08);
  }
};

assert.match(readUntil("\n> "), /Which chip/);
assert.match(answer("HT1628"), /type check/);
assert.match(answer("check"), /Do not touch any key/);
assert.match(answer(""), /Hold down one key/);
board.chip.keyReply = () => (isOn ? KS3_K1 : []);
assert.match(answer(""), /let go now.*Watch the panel/s);
board.chip.keyReply = () => [];
assert.match(answer(""), /light up\?/);
assert.match(answer("yes"), /still lit\?/);
assert.match(answer("yes"), /Remember/);
assert.match(answer(""), /same LEDs/);
const [, report, rest] = answer("yes").split(/---- (?:end of )?report ----\n/);
assert.equal(report, EXPECTED_REPORT);
assert.match(rest, /How many digits/);

process.stdout.write(board.vcd());
