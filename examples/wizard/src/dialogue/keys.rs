//! Finds keys by having the user press them.

use core::fmt::Write as _;

use heapless::String;
use ht1628::{Debouncer, Event, Key, KeySet};

use super::console::Output;
use super::texts;
use crate::journal::{Journal, Question};
use crate::part::{Error, Part};
use crate::wires::Wires;
use crate::words::{NO_KEY, is_any_of};

const SCAN_MS: u32 = 10;

pub struct Scanner {
    debouncer: Debouncer,
    now_ms: u32,
}

impl Scanner {
    pub fn new() -> Self {
        Self { debouncer: Debouncer::new(), now_ms: 0 }
    }

    /// Waits for the next scan, and gives the keys that have just gone down.
    pub fn scan(&mut self, part: &Part, bus: &mut dyn Wires) -> Result<KeySet, Error> {
        bus.wait_ms(SCAN_MS).map_err(Error::Bus)?;
        self.now_ms = self.now_ms.wrapping_add(SCAN_MS);
        let events = self.debouncer.update(part.read_keys(bus)?, self.now_ms);
        let pressed = events.filter_map(|event| match event {
            Event::Press(key) => Some(key),
            _ => None,
        });
        Ok(pressed.collect())
    }
}

/// Adds the question of what `key` is called. The name on offer is that of its pins, as in
/// "KS3_K1".
pub fn add(journal: &mut Journal, out: &mut dyn Output, key: Key) {
    let question = Question::KeyName(key);
    if let Some(step) = journal.step(question) {
        let (name, number) = (step.answer, step.number);
        if is_any_of(name, NO_KEY) {
            writeln!(out, "You left that key out. Type redo {number} to name it.");
        } else {
            writeln!(out, "You called that key {name}. Type redo {number} to change it.");
        }
        return;
    }
    let mut pins = String::<8>::new();
    _ = write!(pins, "KS{}_K{}", key.ks(), key.k());
    if journal.record(question, &pins).is_err() {
        writeln!(out, "{}", texts::FULL);
    }
    journal.take_back(question);
}
