//! The ways to turn scans into key actions, behind one call.

use ht1628::{Action, Button, Debouncer, Error, Gesture, Key, KeySet, Keypad, row};

use super::judge::Report;
use crate::support::as_action;

/// What `step` returned, without the bus's own error type.
pub type Scan = Result<KeySet, Error<()>>;

pub fn erase<E>(scan: Result<KeySet, Error<E>>) -> Scan {
    scan.map_err(|error| match error {
        Error::Scan(error) => Error::Scan(error),
        _ => Error::Bus(()),
    })
}

#[derive(Clone, Copy, Debug)]
pub enum Engine {
    Keypad,
    Debouncer,
    RowEvents,
    /// This and the next are mistakes, which the judge must find.
    FailedScanIsNoKeys,
    FailedScanIsNewKeypad,
}

pub const ENGINES: [Engine; 3] = [Engine::Keypad, Engine::Debouncer, Engine::RowEvents];

/// Keeps all that its engine reports.
pub struct Keys {
    engine: Engine,
    listed: [Key; 2],
    keypad: Keypad<2>,
    debouncers: [Debouncer; 1],
    pub reports: Vec<Report>,
}

impl Keys {
    /// A keypad hears only the `listed` keys. A debouncer hears every key.
    pub fn new(engine: Engine, listed: [Key; 2]) -> Self {
        let debouncers = [Debouncer::new().with_double_click_ms(0)];
        let keypad = Keypad::new(listed.map(Button::key));
        Self { engine, listed, keypad, debouncers, reports: vec![] }
    }

    pub fn step(&mut self, scan: Scan, now_ms: u32) {
        self.step_at(scan, now_ms, now_ms);
    }

    /// For a clock that says `now_ms` when the time is `true_ms`.
    pub fn step_at(&mut self, scan: Scan, now_ms: u32, true_ms: u32) {
        let report = |(key, action)| self.reports.push((true_ms, key, action));
        match self.engine {
            Engine::Keypad => self.keypad.step(scan.ok(), now_ms).map(of_key).for_each(report),
            Engine::FailedScanIsNewKeypad if scan.is_err() => {
                self.keypad = Keypad::new(self.listed.map(Button::key));
            }
            Engine::FailedScanIsNoKeys | Engine::FailedScanIsNewKeypad => {
                self.keypad.update(scan.unwrap_or_default(), now_ms).map(of_key).for_each(report);
            }
            Engine::Debouncer => {
                self.debouncers[0].step(scan.ok(), now_ms).map(as_action).for_each(report);
            }
            Engine::RowEvents => {
                let events = row::events(&mut self.debouncers, [scan], now_ms).flatten();
                events.map(|(_, event)| as_action(event)).for_each(report);
            }
        }
    }
}

fn of_key(gesture: Gesture) -> (Key, Action) {
    let Gesture::Key(key, action) = gesture else { panic!("{gesture:?}") };
    (key, action)
}
