//! What can be typed at any question.

use super::console::Output;
use super::flow::{Awaited, Next};
use super::{review, texts};
use crate::journal::{Journal, Question};
use crate::survey::Survey;
use crate::words::{is_any_of, number, without_full_stop};

/// An answer that starts with one of these takes the last answer back.
const UNDO: &[&str] =
    &["undo", "oops", "go back", "previous step", "previous question", "previous answer"];
/// These do so only by themselves, because keys and icons have such names.
const UNDO_OR_NAME: &[&str] = &["back", "previous", "prev", "step back", "back one step"];
/// With a number after them, these do what "redo" does.
#[rustfmt::skip]
const GO_TO: &[&str] = &[
    "go to", "goto", "go back to", "back to", "undo step", "change step", "edit step",
    "repeat step",
];

pub enum Command<'a> {
    Undo,
    /// An undo, in words that could also be the name of an icon.
    UndoOrName(&'a str),
    /// With the number of a step, if the user gave one.
    Redo(Option<usize>),
    LeaveReview,
    List,
    Help,
    Quit,
}

impl<'a> Command<'a> {
    pub fn parse(text: &'a str, awaited: Awaited, journal: &Journal) -> Option<Self> {
        let text = without_full_stop(text);
        let text = after_any_of(text, &["please"]).unwrap_or(text);
        if let Some(rest) = after_any_of(text, &["redo"]) {
            return Some(Self::Redo(step_number(rest)));
        }
        if let Some(step) = after_any_of(text, GO_TO).and_then(step_number) {
            return Some(Self::Redo(Some(step)));
        }
        if let Some(rest) = after_any_of(text, UNDO) {
            // "undo 3" can mean step 3, or three steps. The reply says how to name a step.
            let has_a_number = rest.contains(|c: char| c.is_ascii_digit());
            return Some(if has_a_number { Self::Redo(None) } else { Self::Undo });
        }
        let is = |words| is_any_of(text, words);
        // Many panels have a key called "back" or "exit".
        let is_naming_a_key = matches!(awaited, Awaited::Answer(Question::KeyName(_)));
        Some(match text {
            _ if is(UNDO_OR_NAME) && !is_naming_a_key => Self::UndoOrName(text),
            _ if is(&["quit"]) || is(&["exit", "q"]) && !is_naming_a_key => Self::Quit,
            _ if is(&["done"]) && journal.next_to_review().is_some() => Self::LeaveReview,
            _ if is(&["list"]) => Self::List,
            _ if is(&["help", "help me", "?"]) => Self::Help,
            _ => return None,
        })
    }

    pub fn obey(self, awaited: Awaited, journal: &mut Journal, out: &mut dyn Output) -> Next {
        match self {
            Self::Undo => review::undo(journal, out),
            Self::UndoOrName(name) => {
                let next = review::undo(journal, out);
                if matches!(awaited, Awaited::Answer(Question::WhatIsLit(_))) {
                    writeln!(out, "If you meant an icon, type its name in quotes: {name:?}");
                }
                next
            }
            Self::Redo(number) => review::redo(journal, out, number),
            Self::LeaveReview => {
                review::keep_the_rest(journal, out);
                Next::Ask
            }
            Self::List => {
                review::list(journal, out);
                Next::Retry
            }
            Self::Help => {
                writeln!(out, "{}", texts::HELP);
                if let (Awaited::Answer(Question::WhatIsLit(_) | Question::Pattern), Some(survey)) =
                    (awaited, Survey::new(journal))
                {
                    writeln!(out, "{}", texts::legend(survey.digits));
                }
                Next::Retry
            }
            Self::Quit => Next::Stop,
        }
    }
}

/// Reads "5", "step 5", "step #5" or "five".
fn step_number(text: &str) -> Option<usize> {
    let text = after_any_of(text, &["step"]).unwrap_or(text);
    number(text.trim_start_matches('#').trim_end_matches('.'))
}

/// The rest of `text`, if it starts with one of these phrases.
fn after_any_of<'a>(text: &'a str, phrases: &[&str]) -> Option<&'a str> {
    phrases.iter().find_map(|phrase| phrase.split(' ').try_fold(text, after_word))
}

/// The rest of `text`, if `word` is its first word. A number needs no space, as in "redo5".
fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    let is_whole_word = rest.chars().next().is_none_or(|next| next == ' ' || next.is_ascii_digit());
    (is_whole_word && start.eq_ignore_ascii_case(word)).then(|| rest.trim_start())
}
