//! Where the dialogue stands, and where it goes next.

use crate::journal::Question;

/// How a [`Wizard::run`](crate::Wizard::run) ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The code was printed.
    Finished,
    /// The input ended first, or the user typed `quit`.
    Stopped,
}

/// What the wizard is waiting for.
#[derive(Clone, Copy)]
pub enum Awaited {
    Answer(Question),
    MendedLines,
    KeyPress,
}

/// What to do after a line from the user.
pub enum Next {
    /// Read another line for the same question.
    Retry,
    /// Ask the first question that has no answer, in full. It may be the same one.
    Ask,
    Finish,
    Stop,
}
