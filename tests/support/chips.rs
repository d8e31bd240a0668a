//! Simulated chips on one CLK and DIO, each with a pattern for RAM and a key of its own.

use ht1628::sim::{Model, Simulator};
use ht1628::{Key, KeySet};

/// Chips that have had power for long enough to take commands.
pub fn powered<const N: usize>() -> [Simulator; N] {
    let chips = just_switched_on();
    chips[0].advance_ms(200);
    chips
}

pub fn just_switched_on<const N: usize>() -> [Simulator; N] {
    let first = Simulator::new(Model::Ht1628);
    std::array::from_fn(|index| {
        let sim = if index == 0 { first.clone() } else { first.add_chip(Model::Ht1628) };
        sim.press(key_of(index)).unwrap();
        sim
    })
}

fn key_of(index: usize) -> Key {
    Key::new(index as u8 / 2 + 1, index as u8 % 2 + 1).unwrap()
}

pub fn keys_of(index: usize) -> KeySet {
    KeySet::from_iter([key_of(index)])
}

pub fn pattern(index: usize, step: u8) -> [u8; 14] {
    [step.wrapping_mul(16) + index as u8 + 1; 14]
}

#[track_caller]
pub fn assert_shows(sim: &Simulator, ram: [u8; 14]) {
    assert_eq!(sim.violations(), []);
    assert_eq!(sim.state().ram(), ram);
    assert!(sim.state().is_on());
}
