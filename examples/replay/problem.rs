//! What the readers of all formats use to tell the user what went wrong.

use std::error::Error;
use std::io;

use ht1628::sim::CaptureError;

pub const MAX_CHANNELS: usize = 1_024;
pub const SPREADSHEET_ADVICE: &str =
    "A spreadsheet saves only the digits that it shows, so use the file that the analyser exported";

/// What went wrong, in words for the user.
pub type Problem = Box<dyn Error + Send + Sync>;

/// Wraps a problem that a reader finds among its samples, so that `Replay` can pass it on.
pub fn unreadable(problem: Problem) -> CaptureError {
    CaptureError::Io(io::Error::other(problem))
}

pub fn too_many_channels() -> Problem {
    format!("it has more than {MAX_CHANNELS} channels: export only those of the chip").into()
}
