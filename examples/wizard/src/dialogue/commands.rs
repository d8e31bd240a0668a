//! What can be typed at any question.

use embedded_io::{Read, ReadReady, Write};

use super::{Awaited, Dialogue, Next, texts};
use crate::journal::{Question, Step};
use crate::survey::is_any_of;

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    /// `None` if `text` is no command.
    pub fn obey(&mut self, awaited: Awaited, text: &str) -> Option<Next> {
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        // Many panels have a key called "back".
        let is_naming_a_key = matches!(awaited, Awaited::Answer(Question::KeyName(_)));
        match text {
            _ if is_any_of(text, &["undo"]) => Some(self.undo()),
            _ if is_any_of(text, &["back"]) && !is_naming_a_key => Some(self.undo()),
            _ if is_any_of(first, &["redo"]) => Some(self.redo(rest.trim())),
            _ if is_any_of(text, &["done"]) && self.journal.next_to_review().is_some() => {
                self.keep_the_rest();
                Some(Next::Ask)
            }
            _ if is_any_of(text, &["help", "?"]) => Some(self.refuse(texts::HELP)),
            _ if is_any_of(text, &["quit"]) => Some(self.stop()),
            _ if is_any_of(text, &["list"]) => {
                self.list();
                Some(Next::Retry)
            }
            _ => None,
        }
    }

    pub fn list(&mut self) {
        if self.journal.steps().next().is_none() {
            writeln!(self.console, "There are no answers yet.");
        }
        for Step { number, question, answer, stands, awaits_review } in self.journal.steps() {
            let answer = if question == Question::Pattern { "yes" } else { answer };
            let note = if stands || awaits_review { "" } else { "  (taken back)" };
            writeln!(self.console, "{number:>4}. {question}: {answer}{note}");
        }
    }

    fn undo(&mut self) -> Next {
        match self.journal.latest() {
            Some(question) => self.take_back(question),
            None => self.refuse("There is no answer to take back."),
        }
    }

    fn redo(&mut self, number: &str) -> Next {
        let step = self.journal.steps().find(|step| number.parse() == Ok(step.number));
        match step.map(|step| step.question) {
            // Another chip can change every answer, so a review goes on after this one.
            Some(Question::Part) => self.take_back(Question::Part),
            Some(question) => {
                let next = self.take_back(question);
                self.keep_the_rest();
                next
            }
            None => self.refuse("Give the number of a step, as in redo 5. Type list to see them."),
        }
    }

    fn take_back(&mut self, question: Question) -> Next {
        writeln!(self.console, "Step {} is taken back.", self.journal.number_of(question));
        // No step can be asked without the chip, and none can be understood without the digits.
        let needed = [Question::Part, Question::Digits].into_iter();
        needed.take_while(|&other| other != question).for_each(|other| self.journal.keep(other));
        self.journal.take_back(question);
        self.wanted = Some(question);
        Next::Ask
    }
}
