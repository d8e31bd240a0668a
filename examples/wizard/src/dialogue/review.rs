//! Going back to earlier answers.

use super::console::Output;
use super::flow::Next;
use super::texts;
use crate::journal::{Journal, Question, Step};
use crate::survey::Survey;

pub fn list(journal: &Journal, out: &mut dyn Output) {
    if journal.steps().next().is_none() {
        writeln!(out, "There are no answers yet.");
    }
    for Step { number, question, answer, stands, awaits_review, .. } in journal.steps() {
        let answer = if question == Question::Pattern { "yes" } else { answer };
        let note = if stands || awaits_review { "" } else { "  (taken back)" };
        writeln!(out, "{number:>4}. {question}: {answer}{note}");
    }
}

pub fn undo(journal: &mut Journal, out: &mut dyn Output) -> Next {
    if journal.patterns_confirmed > 0 {
        journal.patterns_confirmed -= 1;
        return Next::Ask;
    }
    match journal.latest() {
        Some(question) => take_back(journal, out, question),
        None => out.refuse(&"There is no answer to take back."),
    }
}

pub fn redo(journal: &mut Journal, out: &mut dyn Output, number: Option<usize>) -> Next {
    let step = journal.steps().find(|step| number == Some(step.number));
    let Some(question) = step.map(|step| step.question) else {
        return out.refuse(&"Give the number of a step, as in redo 5. Type list to see the steps.");
    };
    take_back(journal, out, question);
    // A different chip can change every answer, so a review goes on after a change of chip.
    if question != Question::Part {
        keep_the_rest(journal, out);
    }
    Next::Ask
}

fn take_back(journal: &mut Journal, out: &mut dyn Output, question: Question) -> Next {
    writeln!(out, "Step {} is taken back.", journal.number_of(question));
    // No step can be asked without the chip, and none can be understood without the digits.
    let needed = [Question::Part, Question::Digits].into_iter();
    needed.take_while(|&other| other != question).for_each(|other| journal.keep(other));
    journal.ask_next(question);
    Next::Ask
}

/// Has the user go through all that they saw again.
pub fn start(journal: &mut Journal, out: &mut dyn Output) {
    writeln!(out, "{}", texts::REVIEW);
    journal.start_review();
}

/// Keeps each answer that the review has not reached, unless it contradicts another.
pub fn keep_the_rest(journal: &mut Journal, out: &mut dyn Output) {
    while let Some(question) = journal.next_to_review() {
        journal.keep(question);
        let (Question::WhatIsLit(probe), Some(survey)) = (question, Survey::new(journal)) else {
            continue;
        };
        let is_repeated = journal.step(question).is_some_and(|step| step.was_repeated);
        let fits = |seen| is_repeated || survey.contradiction(probe, &seen).is_none();
        if !survey.sighting(probe).is_some_and(fits) {
            ask_again(journal, out, question);
        }
    }
}

/// Takes back an answer that does not fit the others, so that its question is asked again.
pub fn ask_again(journal: &mut Journal, out: &mut dyn Output, question: Question) {
    writeln!(out, "Then step {} needs another look.", journal.number_of(question));
    journal.take_back(question);
}
