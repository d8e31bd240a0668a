//! Stores an answer that has been checked.

use super::console::Output;
use super::flow::Next;
use super::texts;
use crate::journal::{Journal, Question};

/// Gives `Next::Ask` if the journal had room for the answer.
pub fn record(journal: &mut Journal, out: &mut dyn Output, question: Question, text: &str) -> Next {
    if journal.record(question, text).is_err() {
        return out.refuse(&texts::FULL);
    }
    // A new answer about the panel means that the test patterns must be confirmed again.
    if !matches!(question, Question::Pattern | Question::KeyName(_)) {
        journal.take_back(Question::Pattern);
    }
    Next::Ask
}
