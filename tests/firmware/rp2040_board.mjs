// An emulated RP2040 at 125 MHz, with a chip on GP2 (STB), GP3 (CLK) and GP4 (DIO).
// GP5 is recorded too, as BUSY: firmware can raise it to show how long something takes.

import { readFileSync } from "node:fs";
import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from "rp2040js";
import { ChipStub } from "./chip_stub.mjs";
import { clockPio } from "./rp2040_pio.mjs";

/** @typedef {import("rp2040js").GPIOPin} GPIOPin */

const VECTOR_TABLE = 0x10000100;
const CYCLE_NS = 8;

export class Board {
  chip = new ChipStub();

  #vcdLines = [
    "$timescale 1 ns $end",
    // This scope tells `Replay` that the times are exact, and not samples.
    "$scope module ht1628 $end",
    "$var wire 1 s STB $end $var wire 1 c CLK $end $var wire 1 d DIO $end",
    "$var wire 1 b BUSY $end",
    "$upscope $end",
    "$enddefinitions $end",
  ];

  /** @param {string} imagePath A file from scripts/flash-image. */
  constructor(imagePath) {
    const { rp2040, clock } = new Simulator();
    this.mcu = rp2040;
    this.clock = clock;
    this.#connectChip();
    this.#whenDriven(rp2040.gpio[5], "b", () => {});
    rp2040.pio.forEach((pio) => clockPio(pio, clock, CYCLE_NS));
    this.#boot(imagePath);
  }

  get nowMs() {
    return this.clock.nanos / 1e6;
  }

  /**
   * Runs the firmware until that time since reset. Call it again to go on.
   * @param {number} endMs
   */
  runUntil(endMs) {
    const { mcu, clock } = this;
    const endNs = endMs * 1e6;
    while (clock.nanos < endNs) {
      clock.tick(mcu.core.executeInstruction() * CYCLE_NS);
      // In this emulator, SEV cannot wake the core from WFE. So never let the core sleep. That is
      // safe, because a real core may wake early too.
      mcu.core.waiting = false;
    }
  }

  /** @returns {string} All that the lines have done. */
  vcd() {
    return `${this.#vcdLines.join("\n")}\n`;
  }

  /**
   * The emulator has no boot ROM, so load the image and start it from its vector table.
   * @param {string} imagePath
   */
  #boot(imagePath) {
    const { mcu } = this;
    mcu.logger = new ConsoleLogger(LogLevel.Error, true);
    mcu.flash.set(readFileSync(imagePath));
    mcu.core.VTOR = VECTOR_TABLE;
    mcu.core.SP = mcu.readUint32(VECTOR_TABLE);
    mcu.core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;
  }

  #connectChip() {
    const [stb, clk, dio] = this.mcu.gpio.slice(2, 5);
    const dioIsHigh = () =>
      dio.value === GPIOPinState.High || (dio.value !== GPIOPinState.Low && !this.chip.pullsDioLow);
    const settleDio = () => {
      dio.setInputValue(dioIsHigh());
      this.#record("d", dioIsHigh());
    };

    dio.addListener(settleDio);
    this.#whenDriven(stb, "s", (high) => {
      this.chip.stbChanged(high);
      settleDio();
    });
    this.#whenDriven(clk, "c", (high) => {
      this.chip.clkChanged(high, dioIsHigh());
      settleDio();
    });
  }

  /** @type {(pin: GPIOPin, id: string, act: (high: boolean) => void) => void} */
  #whenDriven(pin, id, act) {
    pin.addListener((state) => {
      if (state === GPIOPinState.Low || state === GPIOPinState.High) {
        this.#record(id, state === GPIOPinState.High);
        act(state === GPIOPinState.High);
      }
    });
  }

  /** @type {(id: string, high: boolean) => void} */
  #record(id, high) {
    this.#vcdLines.push(`#${Math.round(this.clock.nanos)} ${Number(high)}${id}`);
  }
}
