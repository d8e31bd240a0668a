// Runs a flash image on an emulated RP2040, and prints the three lines as a VCD.
//
// Usage: node rp2040.mjs IMAGE END_MS PRESS_MS RELEASE_MS REPLY_HEX UNPLUG_MS REPLUG_MS
// Key reads get REPLY_HEX between PRESS_MS and RELEASE_MS, and zeros at other times. Between
// UNPLUG_MS and REPLUG_MS nothing answers, and the pad's pull-up keeps DIO high.

import { Buffer } from "node:buffer";
import process from "node:process";
import { Board } from "./rp2040_board.mjs";

const [image, endMs, pressMs, releaseMs, replyHex, unplugMs, replugMs] = process.argv.slice(2);
const board = new Board(image);
const reply = Buffer.from(replyHex, "hex");

/** @type {(fromMs: string, untilMs: string) => boolean} */
const isNow = (fromMs, untilMs) => Number(fromMs) <= board.nowMs && board.nowMs < Number(untilMs);

board.chip.keyReply = () => {
  if (isNow(unplugMs, replugMs)) {
    return reply.map(() => 0xff);
  }
  return isNow(pressMs, releaseMs) ? reply : [];
};
board.runUntil(Number(endMs));
process.stdout.write(board.vcd());
