//! The README's loop.

#![no_std]
#![no_main]

use ht1628::Action::Press;
use ht1628::{Button, Error, Gesture, Ht1628, Key, Keypad, Layout, Wiring, chip, layout};
use ht1628_size::{Delay, Pin, input};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();

/// The benchmark reads the loop's RAM from this section's size.
#[used]
#[unsafe(link_section = ".driver_ram")]
static RAM: [u8; RAM_BYTES] = [0; RAM_BYTES];
const RAM_BYTES: usize = size_of::<Ht1628<(), (), (), ()>>() + size_of::<Keypad<1>>();

#[unsafe(no_mangle)]
fn main() -> Result<(), Error> {
    let mut chip = Ht1628::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    let mut keypad = Keypad::new([Button::key(UP)]);
    let mut value = 1234;
    chip.init()?;
    loop {
        let now_ms = input();
        let scan = chip.step(now_ms);
        for gesture in keypad.step(scan.ok(), now_ms) {
            if gesture == Gesture::Key(UP, Press) {
                value += 1;
            }
        }
        let _ = chip.panel(&PANEL).fixed(value, 2);
    }
}
