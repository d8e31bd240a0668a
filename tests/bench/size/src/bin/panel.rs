//! As `driver`, plus a 7-segment layout, text, integers and key events.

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
        chip.flush()?;
        debouncer.update(chip.read_keys()?, input()).for_each(output);
    }
}
