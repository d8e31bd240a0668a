//! The driver on pins that take no time.

use core::hint::black_box;

use ht1628::chip::Ht1628;

use crate::board::driver;
use crate::emulator::Row;

pub fn idle() {
    let mut chip = driver::<Ht1628>();
    assert!(chip.init().is_ok());
    Row::new("`flush` with no change", 255).ours(|| chip.flush().is_ok());
    Row::new("`read_keys`", 4_150).ours(|| chip.read_keys().is_ok());

    assert!(chip.step(0).is_ok());
    Row::new("`Driver::step` with no change", 4_550).ours(|| chip.step(black_box(10)).is_ok());
    let row = Row::new("`Driver::step` that resends everything", 16_000);
    row.ours(|| chip.step(black_box(2_000)).is_ok());
}
