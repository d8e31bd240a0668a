//! The README's loop, with two keys and their chord.

#![no_std]
#![no_main]

use ht1628::Action::Press;
use ht1628::{Button, Error, Gesture, Ht1628, Key, KeySet, Keypad, Layout, Wiring, chip, layout};
use ht1628_size::{Delay, Pin, input};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
const DOWN: Key = Key::on::<chip::Ht1628>(2, 1).unwrap();
const RESET: KeySet = KeySet::EMPTY.with(UP).with(DOWN);

#[unsafe(no_mangle)]
fn main() -> Result<(), Error> {
    let mut chip = Ht1628::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    let mut keypad = Keypad::new([Button::key(UP), Button::key(DOWN), Button::chord(RESET)]);
    let mut value = 1234;
    chip.init()?;
    loop {
        let now_ms = input();
        let scan = chip.step(now_ms);
        for gesture in keypad.step(scan.ok(), now_ms) {
            match gesture {
                Gesture::Key(UP, Press) => value += 1,
                Gesture::Key(DOWN, Press) => value -= 1,
                Gesture::Chord(RESET, Press) => value = 0,
                _ => {}
            }
        }
        let _ = chip.panel(&PANEL).fixed(value, 2);
    }
}
