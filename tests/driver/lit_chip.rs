//! A chip that shows a picture, for tests of what can happen to it then.

use ht1628::sim::Simulator;
use ht1628::{Brightness, Error, Layout, Wiring, chip, layout};

use crate::support::{SimDriver, assert_transfers, ht1628};

pub const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
pub const RAM_1234: [u8; 15] = [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0];
pub const LEVEL_1: Brightness = Brightness::new(1).unwrap();

pub type Chip = SimDriver<chip::Ht1628>;
pub type Call = fn(&mut Chip) -> Result<(), Error>;

pub fn showing_1234() -> (Simulator, Chip) {
    let (sim, mut chip) = ht1628();
    chip.panel(&PANEL).text("1234").unwrap();
    chip.flush().unwrap();
    assert_transfers(&sim, &[&[0x00], &[0x40], &RAM_1234, &[0x8F]]);
    (sim, chip)
}

pub fn give_power(sim: &Simulator) {
    sim.power_cycle();
    sim.advance_ms(200);
}
