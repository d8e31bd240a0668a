//! The driver on pins that take no time.

use core::hint::black_box;

use ht1628::Keypad;
use ht1628::chip::Ht1628;

use crate::board::board;
use crate::drawing::FOUR;
use crate::emulator::Row;
use crate::keys::{FOUR_BUTTONS, take};

pub fn idle() {
    let mut chip = board::<Ht1628>();
    Row::new("`flush` with no change").ours(|| chip.flush().is_ok());
    Row::new("`read_keys`").ours(|| chip.read_keys().is_ok());
}

pub fn whole_pass() {
    let row = Row::new("A pass: scan, `Keypad`, a new reading with its unit, flush");
    let (mut chip, mut keypad) = (board::<Ht1628>(), Keypad::new(FOUR_BUTTONS));
    for (now_ms, tenths) in [(0, 215), (10, -127)] {
        row.ours(|| {
            let Ok(keys) = chip.read_keys() else { return false };
            take(black_box(&mut keypad).update(keys, black_box(now_ms)));
            let mut panel = chip.panel(&FOUR);
            let Ok(mut number) = panel.suffix(black_box("C")) else { return false };
            number.fixed_to_fit(black_box(tenths), black_box(1)).is_ok() && chip.flush().is_ok()
        });
    }
}
