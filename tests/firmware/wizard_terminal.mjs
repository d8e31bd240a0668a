// A terminal on the emulated USB port of the wizard's Pico.
//
// A script that uses it takes two arguments: the firmware's image, and a file for the dialogue.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { createSetupPacket, DataDirection, SetupRecipient, SetupType, USBCDC } from "rp2040js";
import { Board } from "./rp2040_board.mjs";

const SET_CONTROL_LINE_STATE = 0x22;
const LINE_STATE_J = 1 << 2;
const TIME_LIMIT_MS = 5_000;

const [image, transcriptPath] = process.argv.slice(2);
export const board = new Board(image);
export const usb = new USBCDC(board.mcu.usbCtrl);
let transcript = "";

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
export function readUntil(ending) {
  const start = transcript.length;
  while (!transcript.slice(start).endsWith(ending)) {
    assert(board.nowMs < TIME_LIMIT_MS, `the wizard stalled: see ${transcriptPath}`);
    board.runUntil(board.nowMs + 1);
  }
  return transcript.slice(start);
}

/** @type {(line: string) => string} */
export function answer(line) {
  Buffer.from(`${line}\r\n`).forEach((byte) => usb.sendSerialByte(byte));
  return readUntil("\n> ");
}

/**
 * Raises DTR, as a terminal does. The emulated host has its own request for this, but sends it to
 * the wrong recipient.
 */
export function openPort() {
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
