//! As `panel`, with `step` in place of `flush`, `read_keys` and `update`.

#![no_std]
#![no_main]

use ht1628::{Brightness, Debouncer, Error, Ht1628, Layout, Wiring, chip, layout};
use ht1628_size::{Delay, Pin, input, output};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());

#[unsafe(no_mangle)]
fn main() -> Result<(), Error> {
    let mut chip = Ht1628::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    let mut debouncer = Debouncer::new();
    chip.init()?;
    loop {
        chip.set_brightness(input::<Brightness>())?;
        chip.frame_mut().write(input(), input())?;
        let mut panel = chip.panel(&PANEL);
        if input() { panel.text(input()) } else { panel.integer(input::<i32>()) }?;
        let now_ms = input();
        debouncer.step(chip.step(now_ms).ok(), now_ms).for_each(output);
    }
}
