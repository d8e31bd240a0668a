// Runs a flash image on an emulated RP2040 at 125 MHz, and prints GP2-GP4 as a VCD.
//
// Usage: node rp2040.mjs IMAGE END_MS PRESS_MS RELEASE_MS REPLY_HEX
// Key reads get REPLY_HEX between PRESS_MS and RELEASE_MS, and zeros at other times.

import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import process from "node:process";
import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from "rp2040js";

const VECTOR_TABLE = 0x10000100;
const CYCLE_NS = 8;
const READ_KEYS = 0x42;

const [image, endMs, pressMs, releaseMs, replyHex] = process.argv.slice(2);
const reply = Buffer.from(replyHex, "hex");
const { rp2040: mcu, clock } = new Simulator();
const [stb, clk, dio] = mcu.gpio.slice(2, 5);
const vcd = [
  "$timescale 1 ns $end",
  "$var wire 1 s STB $end $var wire 1 c CLK $end $var wire 1 d DIO $end",
  "$enddefinitions $end",
];
let [command, clocks, keyIsDown, chipPullsLow] = [0, 0, false, false];

/** @type {(id: string, high: boolean) => void} */
function record(id, high) {
  vcd.push(`#${Math.round(clock.nanos)} ${Number(high)}${id}`);
}

/** @type {() => boolean} */
function dioIsHigh() {
  return dio.value === GPIOPinState.High || (dio.value !== GPIOPinState.Low && !chipPullsLow);
}

/** @type {() => void} */
function settleDio() {
  dio.setInputValue(dioIsHigh());
  record("d", dioIsHigh());
}

/** @type {(pin: import("rp2040js").GPIOPin, id: string, act: (high: boolean) => void) => void} */
function whenDriven(pin, id, act) {
  pin.addListener((state) => {
    if (state === GPIOPinState.Low || state === GPIOPinState.High) {
      record(id, state === GPIOPinState.High);
      act(state === GPIOPinState.High);
    }
  });
}

dio.addListener(settleDio);
whenDriven(stb, "s", () => {
  const nowMs = clock.nanos / 1e6;
  keyIsDown = Number(pressMs) <= nowMs && nowMs < Number(releaseMs);
  [command, clocks, chipPullsLow] = [0, 0, false];
  settleDio();
});
whenDriven(clk, "c", (high) => {
  if (high) {
    command |= clocks < 8 ? Number(dioIsHigh()) << clocks : 0;
    clocks += 1;
  } else if (command === READ_KEYS && clocks >= 8) {
    chipPullsLow = !(keyIsDown && (reply[(clocks >> 3) - 1] >> (clocks & 7)) & 1);
    settleDio();
  }
});

// There is no boot ROM, so do what it would.
mcu.logger = new ConsoleLogger(LogLevel.Error, true);
mcu.flash.set(readFileSync(image));
mcu.core.VTOR = VECTOR_TABLE;
mcu.core.SP = mcu.readUint32(VECTOR_TABLE);
mcu.core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;

const endNs = Number(endMs) * 1e6;
while (clock.nanos < endNs) {
  clock.tick(mcu.core.executeInstruction() * CYCLE_NS);
  // The emulator's SEV cannot end a WFE, so never sleep. Early wake-ups are legal.
  mcu.core.waiting = false;
}
process.stdout.write(`${vcd.join("\n")}\n`);
