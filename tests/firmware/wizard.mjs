// Holds a whole dialogue with the wizard over emulated USB, and prints GP2-GP4 as a VCD.
//
// Usage: node wizard.mjs IMAGE TRANSCRIPT
// The script answers the wizard's questions as a user with a TV box's panel would. It works out
// which LEDs are lit from the transfers on the pins. The text of the dialogue goes to TRANSCRIPT.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { createSetupPacket, DataDirection, SetupRecipient, SetupType, USBCDC } from "rp2040js";
import { Board } from "./rp2040_board.mjs";

/** The segment on each bit of grids 0 to 3, which are digits 4 to 1. */
const SEGMENTS = "defabcg";
/** What is on each bit of grid 4. */
const OTHERS = ["usb", "wifi", "wifi", "2:"];
const KS3_K1 = [0x00, 0x01];
const SET_CONTROL_LINE_STATE = 0x22;
const LINE_STATE_J = 1 << 2;
const TIME_LIMIT_MS = 5_000;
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

const [image, transcriptPath] = process.argv.slice(2);
const board = new Board(image);
const usb = new USBCDC(board.mcu.usbCtrl);
const ram = new Uint8Array(16);
let transcript = "";

/** @param {number[]} transfer */
board.chip.onTransfer = (transfer) => {
  const [command, ...data] = transfer;
  if (command >= 0xc0) {
    ram.set(data, command & 0x0f);
  }
};
// The firmware's workaround for RP2040-E5 waits for the end of the bus reset. The emulated host
// never ends it, so set the line state here.
Object.assign(board.mcu.usbCtrl, { sieStatus: LINE_STATE_J });
// The firmware arms its endpoint before the emulated host knows about that endpoint. So arm it
// again when the device is connected.
usb.onDeviceConnected = () => Object.assign(usb, { pendingReadSize: 64 });
/** @param {Uint8Array} bytes */
usb.onSerialData = (bytes) => {
  transcript += Buffer.from(bytes).toString().replaceAll("\r", "");
};
process.on("exit", () => writeFileSync(transcriptPath, transcript));

/**
 * Runs the firmware until the text that it prints ends with `ending`. Returns that text.
 * @type {(ending: string) => string}
 */
function readUntil(ending) {
  const start = transcript.length;
  while (!transcript.slice(start).endsWith(ending)) {
    assert(board.nowMs < TIME_LIMIT_MS, `the wizard stalled: see ${transcriptPath}`);
    board.runUntil(board.nowMs + 1);
  }
  return transcript.slice(start);
}

/** @type {(line: string) => string} */
function answer(line) {
  Buffer.from(`${line}\r\n`).forEach((byte) => usb.sendSerialByte(byte));
  return readUntil("\n> ");
}

/**
 * Raises DTR, as a terminal does. The emulated host has its own request for this, but sends it to
 * the wrong recipient.
 */
function openPort() {
  const request = createSetupPacket({
    dataDirection: DataDirection.HostToDevice,
    type: SetupType.Class,
    recipient: SetupRecipient.Interface,
    bRequest: SET_CONTROL_LINE_STATE,
    wValue: 1,
    wIndex: 0,
    wLength: 0,
  });
  board.mcu.usbCtrl.sendSetupPacket(request);
}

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
