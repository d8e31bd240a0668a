//! What can be typed at any question.

use super::console::Output;
use super::flow::{Awaited, Next};
use super::{review, texts};
use crate::journal::{Journal, Question};
use crate::survey::Survey;
use crate::words::is_any_of;

pub enum Command<'a> {
    Undo,
    /// With what should be the number of a step.
    Redo(&'a str),
    LeaveReview,
    List,
    Help,
    Quit,
}

impl<'a> Command<'a> {
    pub fn parse(text: &'a str, awaited: Awaited, journal: &Journal) -> Option<Self> {
        let is = |words| is_any_of(text, words);
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        // Many panels have a key called "back" or "exit".
        let is_naming_a_key = matches!(awaited, Awaited::Answer(Question::KeyName(_)));
        Some(match text {
            _ if is(&["undo"]) || is(&["back", "oops"]) && !is_naming_a_key => Self::Undo,
            _ if is(&["quit"]) || is(&["exit", "q"]) && !is_naming_a_key => Self::Quit,
            _ if is_any_of(first, &["redo"]) => Self::Redo(rest.trim()),
            _ if is(&["done"]) && journal.next_to_review().is_some() => Self::LeaveReview,
            _ if is(&["list"]) => Self::List,
            _ if is(&["help", "?"]) => Self::Help,
            _ => return None,
        })
    }

    pub fn obey(self, awaited: Awaited, journal: &mut Journal, out: &mut dyn Output) -> Next {
        match self {
            Self::Undo => review::undo(journal, out),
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
