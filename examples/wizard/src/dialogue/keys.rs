//! Finds keys by having the user press them.

use core::fmt::Write as _;

use embedded_io::{Read, ReadReady, Write};
use heapless::String;
use ht1628::{Event, Key, KeySet};

use super::editor::Input;
use super::questions::advice;
use super::{Dialogue, texts};
use crate::journal::Question;
use crate::part::Error;
use crate::survey::chosen_part;

const SCAN_MS: u32 = 10;

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    /// Waits for a line, or gives `None` as soon as a key is pressed.
    pub fn read_or_find_key(&mut self) -> Result<Option<Input>, P::Error> {
        let mut has_warned = false;
        loop {
            if let Some(input) = self.console.poll()? {
                return Ok(Some(input));
            }
            match self.scan() {
                Ok(pressed) if pressed.is_empty() => {}
                Ok(pressed) => {
                    self.console.interrupt();
                    pressed.iter().for_each(|key| self.add_key(key));
                    return Ok(None);
                }
                Err(_) if has_warned => {}
                Err(error) => {
                    has_warned = true;
                    self.console.interrupt();
                    write!(self.console, "I cannot read the keys. {}\n> ", advice(&error));
                }
            }
        }
    }

    /// The keys that have just gone down.
    fn scan(&mut self) -> Result<KeySet, Error> {
        self.bus.wait_ms(SCAN_MS).map_err(Error::Bus)?;
        self.now_ms = self.now_ms.wrapping_add(SCAN_MS);
        let Some(part) = chosen_part(self.journal) else { return Ok(KeySet::EMPTY) };
        let events = self.debouncer.update(part.read_keys(self.bus)?, self.now_ms);
        let pressed = events.filter_map(|event| match event {
            Event::Press(key) => Some(key),
            _ => None,
        });
        Ok(pressed.collect())
    }

    /// Enters `key` under the names of its pins, as a question that is still open.
    fn add_key(&mut self, key: Key) {
        let question = Question::KeyName(key);
        if let Some(step) = self.journal.step(question) {
            let (name, number) = (step.answer, step.number);
            writeln!(self.console, "You called that key {name}. Type redo {number} to change it.");
            return;
        }
        let mut pins = String::<8>::new();
        _ = write!(pins, "KS{}_K{}", key.ks(), key.k());
        if self.journal.record(question, &pins).is_err() {
            writeln!(self.console, "{}", texts::FULL);
        }
        self.journal.take_back(question);
    }
}
