//! Checks an answer, and keeps it if it is good.

use ht1628::Key;

use super::console::Output;
use super::editor::Line;
use super::flow::Next;
use super::record::record;
use super::{part_number, review, texts, verdict};
use crate::code::{are_alike, key_identifier, named_keys};
use crate::journal::{Journal, Question};
use crate::leds::Probe;
use crate::panel_map::MAX_DIGITS;
use crate::part::Part;
use crate::survey::{Sighting, Survey};
use crate::words::{NO, NO_KEY, NOTHING, YES, digit_count, is_any_of, without_full_stop};

pub struct Listener<'a> {
    pub journal: &'a mut Journal,
    pub out: &'a mut dyn Output,
    /// An answer that the wizard has asked the user to confirm. "yes" confirms it, and so does
    /// typing it again.
    pub queried: &'a mut Option<Line>,
}

impl Listener<'_> {
    pub fn take(&mut self, question: Question, typed: &str) -> Next {
        let queried = self.queried.take();
        let is = |words| is_any_of(without_full_stop(typed), words);
        let text = match &queried {
            Some(queried) if self.is_an_answer_itself(question, typed, queried) => typed,
            Some(_) if is(NO) => return self.out.refuse(&"Then type the answer that you meant."),
            Some(queried) if is(YES) => queried,
            _ if typed.is_empty() => self.journal.offer(question).unwrap_or_default(),
            _ => typed,
        };
        // A copy, because the journal is about to change.
        let text = Line::try_from(text).unwrap_or_default();
        let is_repeated = queried.as_ref() == Some(&text);
        match question {
            Question::Part => self.take_part(&text),
            Question::Digits if digit_count(&text).is_none() => self.out.refuse(&format_args!(
                "Type a number from 0 to {MAX_DIGITS}, such as 4, or 4x for 14-segment digits."
            )),
            Question::Digits => self.record(question, &text),
            Question::WhatIsLit(probe) => self.take_sighting(probe, &text, is_repeated),
            Question::Pattern => verdict::take(self.journal, self.out, &text),
            Question::KeyName(key) => self.take_key_name(key, &text, is_repeated),
        }
    }

    /// Whether `typed` names a key, a segment or an icon, even if it is also a word for yes or no.
    fn is_an_answer_itself(&self, question: Question, typed: &str, queried: &str) -> bool {
        let is = |words| is_any_of(without_full_stop(typed), words);
        match question {
            // Many panels have a key called "ok". Enter keeps the earlier name.
            Question::KeyName(_) => !is(&["yes", "no", ""]),
            Question::WhatIsLit(_) => {
                let digits = Survey::new(self.journal).map(|survey| survey.digits);
                let is_segment_n = is(&["n"]) && digits.is_some_and(|all| all.have_14_segments);
                is_segment_n || typed == queried && !is(NOTHING)
            }
            _ => false,
        }
    }

    fn take_part(&mut self, text: &str) -> Next {
        let Some(part) = Part::find(text) else {
            *self.queried = part_number::suggest(self.out, text);
            return Next::Retry;
        };
        if !part.has_number(text) {
            writeln!(self.out, "I take that for a {part}, which is thought to work the same way.");
        }
        self.record(Question::Part, text)
    }

    fn take_sighting(&mut self, probe: Probe, text: &Line, is_repeated: bool) -> Next {
        let Some(survey) = Survey::new(self.journal) else { return Next::Ask };
        let seen = match Sighting::parse(text, probe, survey.digits) {
            Ok(seen) => seen,
            Err(unclear) => {
                writeln!(self.out, "{unclear}");
                if unclear.needs_legend() {
                    writeln!(self.out, "{}", texts::legend(survey.digits));
                }
                // The panel may be dark only because a wire came loose, so light it again.
                return if text.is_empty() { Next::Ask } else { Next::Retry };
            }
        };
        let contradiction = survey.contradiction(probe, &seen);
        let is_contradicted = contradiction.is_some();
        let mut queries = survey.queries(&seen).peekable();
        if !is_repeated && (is_contradicted || queries.peek().is_some()) {
            queries.for_each(|query| writeln!(self.out, "{query}"));
            if let Some(contradiction) = &contradiction {
                writeln!(self.out, "{contradiction}");
            }
            *self.queried = Some(text.clone());
            return self.out.refuse(&if is_contradicted { texts::REPEAT } else { texts::CONFIRM });
        }
        drop(queries);

        let question = Question::WhatIsLit(probe);
        let next = self.record(question, text);
        if matches!(next, Next::Ask) {
            writeln!(self.out, "Noted: {seen}.");
            if is_contradicted {
                self.journal.mark_as_repeated(question);
                self.take_back_contradicted(probe, &seen);
            }
        }
        next
    }

    /// The user is sure of `seen`, so each other step with the same segments is asked again.
    ///
    /// A step that the user was also sure of is kept. Otherwise the two steps would alternate for
    /// ever. The wizard settles those two later, by lighting single LEDs.
    fn take_back_contradicted(&mut self, probe: Probe, seen: &Sighting<'_>) {
        while let Some(step) = Survey::new(self.journal)
            .and_then(|survey| survey.also_seen_in(probe, seen).find(|step| !step.was_repeated))
        {
            let question = step.question;
            review::ask_again(self.journal, self.out, question);
        }
    }

    fn take_key_name(&mut self, key: Key, text: &Line, is_repeated: bool) -> Next {
        let name = text.trim_matches('"');
        let namesake = named_keys(self.journal)
            .find(|&(other_name, other)| other != key && are_alike(name, other_name))
            .map(|(_, other)| self.journal.number_of(Question::KeyName(other)));
        if let Some(step) = namesake.filter(|_| !is_any_of(text, NO_KEY) && !is_repeated) {
            *self.queried = Some(text.clone());
            return self.out.refuse(&format_args!(
                "The key of step {step} has that name already.\n{}",
                texts::REPEAT_NAME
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
            Some(constant) => writeln!(self.out, "Noted: the code calls it {constant}{reason}."),
            None => writeln!(self.out, "Noted: the code leaves that key out."),
        }
    }

    fn record(&mut self, question: Question, text: &str) -> Next {
        record(self.journal, self.out, question, text)
    }
}
