//! Finds keys by having the user press them.

use core::fmt::Write as _;

use embedded_io::{Read, ReadReady, Write};
use heapless::String;
use ht1628::{Event, Key, KeySet};

use super::editor::{Input, Line};
use super::questions::advice;
use super::{Dialogue, Next, texts};
use crate::code::{are_alike, key_identifier, named_keys};
use crate::journal::Question;
use crate::part::Error;
use crate::survey::{Survey, chosen_part, means_nothing};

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

    pub fn take_key_name(&mut self, key: Key, text: &Line) -> Next {
        let name = text.trim_matches('"');
        let twin = named_keys(self.journal)
            .find(|&(other_name, other)| other != key && are_alike(name, other_name))
            .map(|(_, other)| self.journal.number_of(Question::KeyName(other)));
        let is_repeated = self.doubted.replace(text.clone()).as_ref() == Some(text);
        if let Some(step) = twin.filter(|_| !means_nothing(text) && !is_repeated) {
            return self.refuse(format_args!(
                "The key of step {step} has that name already.\n{}",
                texts::INSIST_ON_NAME
            ));
        }
        let next = self.record(Question::KeyName(key), text);
        if matches!(next, Next::Ask) {
            self.note_key(key, name);
        }
        next
    }

    /// Says which constant the key gets, as that may differ from `name`.
    fn note_key(&mut self, key: Key, name: &str) {
        let Some(map) = Survey::new(self.journal).and_then(|survey| survey.map().ok()) else {
            return;
        };
        let is_an_icon_too = map.icons().any(|(icon, _)| are_alike(icon.0, name));
        let reason = if is_an_icon_too { ", because an icon has that name too" } else { "" };
        match key_identifier(&map, self.journal, key) {
            Some(constant) => {
                writeln!(self.console, "Noted: the code calls it {constant}{reason}.")
            }
            None => writeln!(self.console, "Noted: the code leaves that key out."),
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
            if means_nothing(name) {
                writeln!(self.console, "You dropped that key. Type redo {number} to name it.");
            } else {
                writeln!(
                    self.console,
                    "You called that key {name}. Type redo {number} to change it."
                );
            }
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
