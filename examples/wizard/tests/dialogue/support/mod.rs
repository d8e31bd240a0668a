//! The panels, the scripted user, and a compiler for the code that the wizard prints.

pub mod compile;
#[allow(dead_code, reason = "the driver's own tests use more of it")]
#[path = "../../../../../tests/panels/data.rs"]
pub mod data;
pub mod eyes;
pub mod odd_chip;
pub mod panels;
#[expect(dead_code, reason = "it is for the crate that `compile` writes, and here to be linted")]
mod report;
pub mod user;

use eyes::Style;
use user::{Subject, User};

/// With the plain panel, the turns of the first grid, line, test pattern and key.
pub const FIRST_GRID: usize = 2;
pub const FIRST_LINE: usize = 9;
pub const FIRST_PATTERN: usize = 22;
pub const FIRST_KEY: usize = 24;

/// A whole dialogue with true answers.
pub fn truthful(subject: &Subject) -> User<'_> {
    User::new(subject, Style::Thorough).finish()
}

/// A whole dialogue with `lines` from the turn `first` on, and otherwise true answers.
pub fn typing<'a>(subject: &'a Subject, first: usize, lines: &'a [&str]) -> User<'a> {
    let user = User::new(subject, Style::Thorough).meddling(move |turn| {
        Some(format!("{}\r", lines.get(turn.index.checked_sub(first)?)?).into_bytes())
    });
    user.finish()
}

/// As [`typing`], and checks that the code is the usual one. Gives the transcript, and how many
/// more answers it took.
pub fn with_lines(subject: &Subject, first: usize, lines: &[&str]) -> (String, usize) {
    let (usual, user) = (truthful(subject), typing(subject, first, lines));
    assert_eq!(user.code(), usual.code(), "{}", user.transcript);
    (user.transcript, user.answers - usual.answers)
}
