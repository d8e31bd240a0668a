//! A whole pass of the README's loop, on pins that take no time.

use core::hint::black_box;

use ht1628::chip::Ht1628;
use ht1628::{Button, Key, Keypad};

use crate::board::driver;
use crate::drawing::FOUR;
use crate::emulator::Row;
use crate::keys::take;

const UP: Key = Key::new(1, 1).unwrap();

pub fn passes() {
    let mut chip = driver::<Ht1628>();
    let mut keypad = Keypad::new([Button::key(UP)]);
    assert!(chip.init().is_ok());
    let mut pass = |now_ms: u32, value: i32| {
        let scan = chip.step(black_box(now_ms));
        take(black_box(&mut keypad).step(scan.ok(), now_ms));
        chip.panel(&FOUR).fixed(black_box(value), 2).is_ok() && scan.is_ok()
    };
    // The second of these sends the panel's mode, and the first picture.
    assert!(pass(0, 1234) && pass(10, 1234));
    Row::new("The README's loop: a quiet pass", 6_400).ours(|| pass(20, 1234));
    assert!(pass(30, 1235));
    Row::new("The README's loop: a pass that sends one new digit", 8_500).ours(|| pass(40, 1235));
    Row::new("The README's loop: a pass that resends everything", 17_800)
        .ours(|| pass(2_000, 1235));
}
