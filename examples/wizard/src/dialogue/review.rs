//! Going through the answers again, and leaving that early.

use embedded_io::{Read, ReadReady, Write};

use super::{Dialogue, texts};
use crate::journal::Question;
use crate::survey::Survey;

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    /// Has the user go through all that they saw again.
    pub fn review(&mut self) {
        writeln!(self.console, "{}", texts::REVIEW);
        self.journal.start_review();
    }

    /// Keeps each answer that the review has not reached, unless it contradicts another.
    pub fn keep_the_rest(&mut self) {
        while let Some(question) = self.journal.next_to_review() {
            self.journal.keep(question);
            let (Question::WhatIsLit(probe), Some(survey)) = (question, Survey::new(self.journal))
            else {
                continue;
            };
            if survey.sighting(probe).is_none_or(|seen| survey.doubt(probe, &seen).is_some()) {
                self.ask_again(question);
            }
        }
    }

    /// Drops the answers about single LEDs that the review had no need to ask for.
    pub fn end_review(&mut self) {
        while let Some(question) = self.journal.next_to_review() {
            self.journal.take_back(question);
        }
    }

    /// For an answer that no longer fits the others.
    pub fn ask_again(&mut self, question: Question) {
        let number = self.journal.number_of(question);
        writeln!(self.console, "Then step {number} needs another look.");
        self.journal.take_back(question);
    }
}
