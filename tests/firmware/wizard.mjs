// Holds a whole dialogue with the wizard over emulated USB, and prints GP2-GP4 as a VCD.
//
// Usage: node wizard.mjs IMAGE TRANSCRIPT
// The script answers the wizard's questions as a user with a TV box's panel would. It works out
// which LEDs are lit from the transfers on the pins. The text of the dialogue goes to TRANSCRIPT.

import assert from "node:assert/strict";
import process from "node:process";
import { answer, board, openPort, readUntil, usb } from "./wizard_terminal.mjs";

/** The segment on each bit of grids 0 to 3, which are digits 4 to 1. */
const SEGMENTS = "defabcg";
/** What is on each bit of grid 4. */
const OTHERS = ["usb", "wifi", "wifi", "2:"];
const KS3_K1 = [0x00, 0x01];
/** Offsets in RAM. The statics take about 1 KB. */
const STATICS_END = 4 * 1024;
const STACK_TOP = 256 * 1024;
const STACK_BUDGET = 64 * 1024;

/** 88:88 with every icon, then 2347 with the other LED of "wifi", and then only unused LEDs. */
const TEST_PATTERNS = [
  "1abcdefg 2abcdefg 3abcdefg 4abcdefg usb wifi 2:",
  "1abdeg 2abcdg 3bcfg 4abc wifi",
  "none",
  "none",
];

const EXPECTED_CODE = `\
use ht1628::{Key, Layout, Led, Wiring, chip, layout};

pub const USB: Led = Led::new(4, 0);
pub const WIFI: [Led; 2] = [Led::new(4, 1), Led::new(4, 2)];

pub const PANEL: Layout<chip::Ht1628, 4> = layout!(
    Wiring::common_cathode()
        .digit_order([3, 2, 1, 0])
        .segment_order(&[3, 4, 5, 0, 1, 2, 6])
        .colon(1, &[Led::new(4, 3)])
        .icons(&[USB])
        .icons(&WIFI)
);

pub const POWER: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();
`;

const ram = new Uint8Array(16);

/** @param {number[]} transfer */
board.chip.onTransfer = (transfer) => {
  const [command, ...data] = transfer;
  if (command >= 0xc0) {
    ram.set(data, command & 0x0f);
  }
};

/** @type {(grid: number) => (item: unknown, bit: number) => boolean} */
function isLitOn(grid) {
  return (_, bit) => Boolean((ram[2 * grid] >> bit) & 1);
}

/** @type {(digit: number) => string} */
function litSegments(digit) {
  return [...SEGMENTS].filter(isLitOn(4 - digit)).sort().join("");
}

/** @type {() => string} */
function whatIsLit() {
  const digits = [1, 2, 3, 4].filter(litSegments).map((digit) => digit + litSegments(digit));
  return [...digits, ...new Set(OTHERS.filter(isLitOn(4)))].join(" ") || "none";
}

assert.match(readUntil("\n> "), /Which chip/);
assert.match(answer("TT1628 SOP28"), /Is yours the TT1628\?/);
assert.match(answer("ht1629\b8"), /The HT1628 replies/);
answer("4");
answer("none");
openPort();
assert.match(readUntil("\n> "), /still here.*Step 4/s);
let question = answer("undo");
while (question.includes("What is lit?")) {
  question = answer(whatIsLit());
}
for (const [index, expected] of TEST_PATTERNS.entries()) {
  assert.match(question, new RegExp(`test pattern ${index + 1} of ${TEST_PATTERNS.length}`));
  assert.equal(whatIsLit(), expected);
  question = answer("yes");
}
assert.match(question, /Press a key/);

board.chip.keyReply = () => KS3_K1;
assert.match(readUntil("\n> "), /That key is KS3\/K1/);
board.chip.keyReply = () => [];
answer("power");
usb.sendSerialByte("\r".charCodeAt(0));
const ending = readUntil("new panel.\n");
assert.equal(ending.split("----\n")[1], `${EXPECTED_CODE}// ---- to here `);

// The emulator's RAM starts as zeros, and the stack grows down towards the statics.
const deepest = board.mcu.sram.findIndex((byte, address) => address >= STATICS_END && byte !== 0);
const stackBytes = STACK_TOP - deepest;
process.stderr.write(`wizard: ${stackBytes} bytes of stack\n`);
assert(stackBytes <= STACK_BUDGET, "the stack is over its budget");

process.stdout.write(board.vcd());
