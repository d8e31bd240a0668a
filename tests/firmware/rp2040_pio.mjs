// Clocks a PIO block in emulated time. By itself, the emulator runs PIO from a JavaScript timer,
// and ignores the clock divider and each instruction's delay.

/** @typedef {import("rp2040js").RP2040["pio"][number]} Pio */
/** @typedef {import("rp2040js").Simulator["clock"]} Clock */

/** @type {(pio: Pio, clock: Clock, cycleNs: number) => void} */
export function clockPio(pio, clock, cycleNs) {
  const starters = pio.machines.map((machine) => {
    // The emulator runs an instruction at once, and adds all its cycles to `machine.cycles`. The
    // next instruction must wait until that many cycles have passed.
    let cyclesPassed = 0;
    const periodNs = () => (machine.clockDivInt + machine.clockDivFrac / 256) * cycleNs;
    const tick = clock.createAlarm(() => {
      if (machine.enabled && cyclesPassed >= machine.cycles) {
        machine.step();
      }
      cyclesPassed = Math.min(cyclesPassed + 1, machine.cycles);
      pio.checkChangedPins();
      start();
    });
    const start = () => {
      if (machine.enabled) {
        tick.schedule(periodNs());
      }
    };
    return start;
  });
  pio.run = () => starters.forEach((start) => start());
}
