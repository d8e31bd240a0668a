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
            Self::Pattern => f.write_str("Test patterns"),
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
    /// Whether the answer counts. One that is taken back is still stored, to be offered again.
    pub stands: bool,
    /// The answer is set aside until a review reaches it.
    pub awaits_review: bool,
    /// The user gave it again after hearing that it contradicts another.
    pub was_repeated: bool,
}

struct Entry {
    question: Question,
    text: Range<u16>,
    /// Higher for a later answer, and `None` for one that was taken back.
    order: Option<u32>,
    awaits_review: bool,
    was_repeated: bool,
}

impl Entry {
    fn stands(&self) -> bool {
        self.order.is_some() && !self.awaits_review
    }
}

/// There is no room for an answer of that length.
pub struct Full;

#[derive(Default)]
pub struct Journal {
    entries: Vec<Entry, MAX_STEPS>,
    text: Vec<u8, TEXT_BYTES>,
    /// The question to ask before any other.
    wanted: Option<Question>,
    /// How many test patterns the user has confirmed. Only the last yes is stored as an answer.
    pub patterns_confirmed: usize,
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
        let standing = self.entries.iter().filter(|entry| entry.stands());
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
            let (awaits_review, was_repeated) = (false, false);
            let entry = Entry { question, text: 0..0, order: None, awaits_review, was_repeated };
            self.entries.push(entry).or(Err(Full))?;
        }
        let is_the_same = self.step_at(index).answer == answer;
        self.entries[index].was_repeated &= is_the_same;
        self.remove_text(self.entries[index].text.clone());
        let start = self.text.len() as u16;
        self.text.extend_from_slice(answer.as_bytes()).or(Err(Full))?;

        self.entries[index].text = start..self.text.len() as u16;
        self.take_back(question);
        self.keep(question);
        Ok(())
    }

    /// Lets the earlier answer stand again.
    pub fn keep(&mut self, question: Question) {
        self.wanted.take_if(|wanted| *wanted == question);
        let latest = self.entries.iter().filter_map(|entry| entry.order).max();
        if let Some(entry) = self.entry(question) {
            entry.order.get_or_insert(latest.map_or(0, |latest| latest.saturating_add(1)));
            entry.awaits_review = false;
        }
    }

    pub fn mark_as_repeated(&mut self, question: Question) {
        if let Some(entry) = self.entry(question) {
            entry.was_repeated = true;
        }
    }

    /// Takes back any answer to `question`, and puts it before all other open ones.
    pub fn ask_next(&mut self, question: Question) {
        self.take_back(question);
        self.wanted = Some(question);
    }

    pub fn wanted(&self) -> Option<Question> {
        self.wanted
    }

    pub fn take_back(&mut self, question: Question) {
        self.patterns_confirmed = 0;
        if let Some(entry) = self.entry(question) {
            (entry.order, entry.awaits_review) = (None, false);
        }
    }

    /// Sets aside the number of digits, and every answer about what was lit.
    pub fn start_review(&mut self) {
        self.patterns_confirmed = 0;
        for entry in &mut self.entries {
            let was_seen = matches!(entry.question, Question::Digits | Question::WhatIsLit(_));
            entry.awaits_review = was_seen && entry.order.is_some();
        }
    }

    /// Drops the answers about single LEDs that a review had no need to ask for.
    pub fn end_review(&mut self) {
        while let Some(question) = self.next_to_review() {
            self.take_back(question);
        }
    }

    /// The first answer that a review has not reached yet.
    pub fn next_to_review(&self) -> Option<Question> {
        self.steps().find(|step| step.awaits_review).map(|step| step.question)
    }

    fn entry(&mut self, question: Question) -> Option<&mut Entry> {
        self.entries.iter_mut().find(|entry| entry.question == question)
    }

    fn position(&self, question: Question) -> Option<usize> {
        self.entries.iter().position(|entry| entry.question == question)
    }

    fn step_at(&self, index: usize) -> Step<'_> {
        let entry @ Entry { question, text, awaits_review, was_repeated, .. } =
            &self.entries[index];
        let bytes = &self.text[text.start.into()..text.end.into()];
        let answer = core::str::from_utf8(bytes).unwrap_or_default();
        Step {
            number: index + 1,
            question: *question,
            answer,
            stands: entry.stands(),
            awaits_review: *awaits_review,
            was_repeated: *was_repeated,
        }
    }

    /// Removes an old answer from `text`, so that changing answers never fills it up.
    fn remove_text(&mut self, gap: Range<u16>) {
        let len = gap.end - gap.start;
        self.text.copy_within(usize::from(gap.end).., gap.start.into());
        self.text.truncate(self.text.len() - usize::from(len));
        for entry in self.entries.iter_mut().filter(|entry| entry.text.start >= gap.end) {
            entry.text = entry.text.start - len..entry.text.end - len;
        }
    }
}
