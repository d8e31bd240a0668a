//! The helpers that do not need the simulator. Tests can use them with no feature enabled.

use ht1628::{Action, Event, Key};
use proptest::test_runner::{Config, RngSeed};

pub fn key(ks: u8, k: u8) -> Key {
    Key::new(ks, k).unwrap()
}

/// A debouncer's event as a keypad would give it.
pub fn as_action(event: Event) -> (Key, Action) {
    match event {
        Event::Press(key) => (key, Action::Press),
        Event::Release(key) => (key, Action::Release),
        Event::Click(key) => (key, Action::Click),
        Event::DoubleClick(key) => (key, Action::MultiClick(2)),
        Event::LongPress(key) => (key, Action::LongPress),
        Event::Repeat(key) => (key, Action::Repeat),
        other => panic!("{other:?}"),
    }
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1628), failure_persistence: None, ..Config::default() }
}
