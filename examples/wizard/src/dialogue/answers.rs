//! Checks an answer, and keeps it if it is good.

use embedded_io::{Read, ReadReady, Write};

use super::editor::Line;
use super::{Awaited, Dialogue, Next, texts};
use crate::journal::Question;
use crate::leds::Probe;
use crate::panel_map::{Digits, MAX_DIGITS};
use crate::part::{PARTS, Part};
use crate::survey::{Doubt, Sighting, Survey, chosen_part, is_any_of};

impl<P: Read + ReadReady + Write> Dialogue<'_, P> {
    pub fn take_answer(&mut self, awaited: Awaited, text: &str) -> Next {
        match awaited {
            Awaited::MendedLines => {
                self.lines_are_checked = is_any_of(text, &["skip"]);
                Next::Ask
            }
            Awaited::KeyPress if is_any_of(text, &["", "done", "none", "no"]) => self.finish(),
            Awaited::KeyPress => self.refuse(format_args!(
                "No key was pressed, so I cannot use {text:?}. I ask for a name after a press.\n{}",
                texts::KEY_PRESS
            )),
            Awaited::Answer(question) => {
                let text = match &self.doubted {
                    Some(doubted) if is_any_of(text, &["yes", "y"]) => Some(doubted.as_str()),
                    _ if text.is_empty() => self.journal.offer(question),
                    _ => Some(text),
                };
                // A copy, because the journal is about to change.
                let text = Line::try_from(text.unwrap_or_default()).unwrap_or_default();
                self.take_answer_to(question, &text)
            }
        }
    }

    fn take_answer_to(&mut self, question: Question, text: &Line) -> Next {
        match question {
            Question::Part => {
                let Some(part) = Part::find(text) else { return self.list_parts() };
                if !part.has_number(text) {
                    writeln!(self.console, "I take that for a {part}, which works the same way.");
                }
                self.lines_are_checked = false;
                self.record(question, text)
            }
            Question::Digits if Digits::parse(text).is_none() => self.refuse(format_args!(
                "Type a number from 0 to {MAX_DIGITS}, such as 4, or 4x for 14-segment digits."
            )),
            Question::Digits => self.record(question, text),
            Question::KeyName(key) => self.take_key_name(key, text),
            Question::WhatIsLit(probe) => self.take_sighting(probe, text),
            Question::Pattern => self.take_verdict(text),
        }
    }

    fn list_parts(&mut self) -> Next {
        writeln!(self.console, "I do not know that chip. These are the ones that I know:");
        for row in PARTS.chunks(7) {
            row.iter().for_each(|part| write!(self.console, "  {part}"));
            writeln!(self.console);
        }
        self.refuse("If yours is not here, try one that has the same number.")
    }

    fn take_sighting(&mut self, probe: Probe, text: &Line) -> Next {
        let Some(survey) = Survey::new(self.journal) else { return Next::Ask };
        let seen = match Sighting::parse(text, probe, survey.digits) {
            Ok(seen) => seen,
            Err(unclear) => {
                writeln!(self.console, "{unclear}");
                // The panel may be dark only because a wire came loose, so light it again.
                return if text.is_empty() { Next::Ask } else { Next::Retry };
            }
        };
        if let Some(doubt) = survey.doubt(probe, &seen) {
            if self.doubted.replace(text.clone()).as_ref() != Some(text) {
                writeln!(self.console, "{doubt}\n{}", texts::INSIST);
                return Next::Retry;
            }
        }
        let next = self.record(Question::WhatIsLit(probe), text);
        if matches!(next, Next::Ask) {
            writeln!(self.console, "Noted: {seen}.");
            self.take_back_contradicted(probe, &seen);
        }
        next
    }

    /// The user is sure of `seen`, so any step that has the same segments is asked again.
    fn take_back_contradicted(&mut self, probe: Probe, seen: &Sighting<'_>) {
        while let Some(Doubt::SeenTwice(step)) =
            Survey::new(self.journal).and_then(|survey| survey.doubt(probe, seen))
        {
            self.ask_again(step.question);
        }
    }

    fn take_verdict(&mut self, text: &str) -> Next {
        if is_any_of(text, &["no", "n"]) {
            self.review();
            Next::Ask
        } else if !is_any_of(text, &["yes", "y"]) {
            self.refuse("Type yes or no.")
        } else if chosen_part(self.journal).is_some_and(Part::has_keys) {
            // It is kept as no text, so that there is always room for it.
            self.record(Question::Pattern, "")
        } else {
            self.finish()
        }
    }

    pub fn record(&mut self, question: Question, text: &str) -> Next {
        if self.journal.record(question, text).is_err() {
            return self.refuse(texts::FULL);
        }
        if !matches!(question, Question::Pattern | Question::KeyName(_)) {
            self.journal.take_back(Question::Pattern);
        }
        Next::Ask
    }
}
