//! Every answer, as it was typed.

use core::fmt;
use core::ops::Range;

use heapless::Vec;
use ht1628::Key;

use crate::leds::{GRIDS, LINES, MAX_LEDS, Probe};

/// KS1 to KS10, against K0 to K3.
pub const MAX_KEYS: usize = 40;
const MAX_STEPS: usize = 3 + (GRIDS + LINES) as usize + MAX_LEDS + MAX_KEYS;
const TEXT_BYTES: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Part,
    Digits,
    WhatIsLit(Probe),
    Pattern,
    KeyName(Key),
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Part => f.write_str("Chip"),
            Self::Digits => f.write_str("Digits"),
            Self::WhatIsLit(probe) => probe.fmt(f),
            Self::Pattern => f.write_str("Test pattern"),
            Self::KeyName(key) => write!(f, "Key {key}"),
        }
    }
}

/// A question that has been answered at some time.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    /// It counts from 1, and never changes.
    pub number: usize,
    pub question: Question,
    pub answer: &'a str,
    /// False once the answer is taken back. It is still kept, to be offered again.
    pub stands: bool,
}

struct Entry {
    question: Question,
    text: Range<u16>,
    /// Higher for a later answer, and `None` for one that was taken back.
    order: Option<u32>,
}

/// There is no room for an answer of that length.
pub struct Full;

#[derive(Default)]
pub struct Journal {
    entries: Vec<Entry, MAX_STEPS>,
    text: Vec<u8, TEXT_BYTES>,
}

impl Journal {
    pub fn steps(&self) -> impl Iterator<Item = Step<'_>> + Clone {
        (0..self.entries.len()).map(|index| self.step_at(index))
    }

    pub fn step(&self, question: Question) -> Option<Step<'_>> {
        self.position(question).map(|index| self.step_at(index))
    }

    /// The number that `question` has, or will have once it is answered.
    pub fn number_of(&self, question: Question) -> usize {
        self.position(question).unwrap_or(self.entries.len()) + 1
    }

    /// The answer that stands.
    pub fn answer(&self, question: Question) -> Option<&str> {
        self.step(question).filter(|step| step.stands).map(|step| step.answer)
    }

    /// An earlier answer, for the user to keep by pressing Enter.
    pub fn offer(&self, question: Question) -> Option<&str> {
        self.step(question).map(|step| step.answer).filter(|answer| !answer.is_empty())
    }

    /// The question that was answered last, among those whose answers stand.
    pub fn latest(&self) -> Option<Question> {
        let standing = self.entries.iter().filter(|entry| entry.order.is_some());
        standing.max_by_key(|entry| entry.order).map(|entry| entry.question)
    }

    /// Adds an answer, or replaces the one to the same question. If it fails, nothing changes.
    pub fn record(&mut self, question: Question, answer: &str) -> Result<(), Full> {
        let old_len = self.step(question).map_or(0, |step| step.answer.len());
        if self.text.len() - old_len + answer.len() > TEXT_BYTES {
            return Err(Full);
        }
        let index = self.number_of(question) - 1;
        if index == self.entries.len() {
            self.entries.push(Entry { question, text: 0..0, order: None }).or(Err(Full))?;
        }
        self.remove_text(self.entries[index].text.clone());
        let start = self.text.len() as u16;
        self.text.extend_from_slice(answer.as_bytes()).or(Err(Full))?;

        let latest = self.entries.iter().filter_map(|entry| entry.order).max();
        let order = Some(latest.map_or(0, |latest| latest.saturating_add(1)));
        self.entries[index] = Entry { question, text: start..self.text.len() as u16, order };
        Ok(())
    }

    pub fn take_back(&mut self, question: Question) {
        self.take_back_all(|other| other == question);
    }

    pub fn take_back_all(&mut self, is_chosen: impl Fn(Question) -> bool) {
        for entry in self.entries.iter_mut().filter(|entry| is_chosen(entry.question)) {
            entry.order = None;
        }
    }

    fn position(&self, question: Question) -> Option<usize> {
        self.entries.iter().position(|entry| entry.question == question)
    }

    fn step_at(&self, index: usize) -> Step<'_> {
        let Entry { question, text, order } = &self.entries[index];
        let bytes = &self.text[text.start.into()..text.end.into()];
        let answer = core::str::from_utf8(bytes).unwrap_or_default();
        Step { number: index + 1, question: *question, answer, stands: order.is_some() }
    }

    /// Closes the gap, so that changing answers never uses up the room.
    fn remove_text(&mut self, gap: Range<u16>) {
        let len = gap.end - gap.start;
        self.text.copy_within(usize::from(gap.end).., gap.start.into());
        self.text.truncate(self.text.len() - usize::from(len));
        for entry in self.entries.iter_mut().filter(|entry| entry.text.start >= gap.end) {
            entry.text = entry.text.start - len..entry.text.end - len;
        }
    }
}
