//! The three ways to turn scans into key actions, behind one call.

use ht1628::{Button, Debouncer, Error, Gesture, Key, KeySet, Keypad, row};

use crate::judge::Report;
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
}

pub const ENGINES: [Engine; 3] = [Engine::Keypad, Engine::Debouncer, Engine::RowEvents];

/// Keeps all that its engine reports.
pub struct Keys {
    engine: Engine,
    keypad: Keypad<2>,
    debouncers: [Debouncer; 1],
    pub reports: Vec<Report>,
}

impl Keys {
    /// A keypad hears only the `listed` keys. A debouncer hears every key.
    pub fn new(engine: Engine, listed: [Key; 2]) -> Self {
        let debouncers = [Debouncer::new().with_double_click_ms(0)];
        Self { engine, keypad: Keypad::new(listed.map(Button::key)), debouncers, reports: vec![] }
    }

    pub fn step(&mut self, scan: Scan, now_ms: u32) {
        let mut report = |(key, action)| self.reports.push((now_ms, key, action));
        match self.engine {
            Engine::Keypad => {
                for gesture in self.keypad.step(scan.ok(), now_ms) {
                    let Gesture::Key(key, action) = gesture else { panic!("{gesture:?}") };
                    report((key, action));
                }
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
