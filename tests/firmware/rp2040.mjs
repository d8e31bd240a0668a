// Runs a flash image on an emulated RP2040, and prints the three lines as a VCD.
//
// Usage: node rp2040.mjs IMAGE END_MS PRESS_MS RELEASE_MS REPLY_HEX
// Key reads get REPLY_HEX between PRESS_MS and RELEASE_MS, and zeros at other times.

import { Buffer } from "node:buffer";
import process from "node:process";
import { Board } from "./rp2040_board.mjs";

const [image, endMs, pressMs, releaseMs, replyHex] = process.argv.slice(2);
const board = new Board(image);
board.chip.keyReply = () => {
  const keyIsDown = Number(pressMs) <= board.nowMs && board.nowMs < Number(releaseMs);
  return keyIsDown ? Buffer.from(replyHex, "hex") : [];
};
board.runUntil(Number(endMs));
process.stdout.write(board.vcd());
