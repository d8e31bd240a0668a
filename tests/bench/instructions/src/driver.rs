//! The driver on pins that take no time.

use core::hint::black_box;

use ht1628::Keypad;
use ht1628::chip::Ht1628;

use crate::board::driver;
use crate::drawing::FOUR;
use crate::emulator::Row;
use crate::keys::{FOUR_BUTTONS, take};

pub fn idle() {
    let mut chip = driver::<Ht1628>();
    assert!(chip.init().is_ok());
    Row::with_budget("`flush` with no change", 300).ours(|| chip.flush().is_ok());
    Row::new("`read_keys`").ours(|| chip.read_keys().is_ok());

    assert!(chip.step(0).is_ok());
    Row::new("`Driver::step` with no change").ours(|| chip.step(black_box(10)).is_ok());
    let row = Row::new("`Driver::step` that resends everything");
    row.ours(|| chip.step(black_box(2_000)).is_ok());
}

pub fn whole_pass() {
    let row = Row::new("A pass: `step`, `Keypad`, a new reading with its unit");
    let (mut chip, mut keypad) = (driver::<Ht1628>(), Keypad::new(FOUR_BUTTONS));
    assert!(chip.init().is_ok());
    let mut pass = |now_ms: u32, tenths: i32| {
        let scan = chip.step(black_box(now_ms));
        take(black_box(&mut keypad).step(scan.ok(), now_ms));
        let mut panel = chip.panel(&FOUR);
        let Ok(mut number) = panel.suffix(black_box("C")) else { return false };
        number.fixed_to_fit(black_box(tenths), black_box(1)).is_ok() && scan.is_ok()
    };
    // The second of these sends the panel's mode, which no later pass does.
    assert!(pass(0, 215) && pass(10, -127));
    row.ours(|| pass(20, 215));
}
