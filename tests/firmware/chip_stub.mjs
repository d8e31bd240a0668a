// Just enough of a chip to keep firmware running: it collects transfers and answers key reads.
// The simulator judges the recorded waveform afterwards.

const READ_KEYS = 0x42;

export class ChipStub {
  /**
   * Returns the bytes that answer a key read. Any byte that it leaves out is sent as zero.
   * @type {() => ArrayLike<number>}
   */
  keyReply = () => [];

  /**
   * Is called when STB rises, with the complete bytes of the transfer.
   * @type {(bytes: number[]) => void}
   */
  onTransfer = () => {};

  pullsDioLow = false;

  #isSelected = false;
  #clocks = 0;
  /** @type {number[]} */
  #bytes = [];
  /** @type {ArrayLike<number>} */
  #reply = [];

  /** @type {(high: boolean) => void} */
  stbChanged(high) {
    if (high && this.#clocks >= 8) {
      this.onTransfer(this.#bytes.slice(0, this.#clocks >> 3));
    }
    this.#reply = high ? [] : this.keyReply();
    this.#isSelected = !high;
    this.#clocks = 0;
    this.#bytes = [];
    this.pullsDioLow = false;
  }

  /** @type {(high: boolean, dioIsHigh: boolean) => void} */
  clkChanged(high, dioIsHigh) {
    if (!this.#isSelected) {
      return;
    }
    const [byte, bit] = [this.#clocks >> 3, this.#clocks & 7];
    if (high) {
      this.#bytes[byte] |= Number(dioIsHigh) << bit;
      this.#clocks += 1;
    } else if (byte > 0 && this.#bytes[0] === READ_KEYS) {
      this.pullsDioLow = !((this.#reply[byte - 1] >> bit) & 1);
    }
  }
}
