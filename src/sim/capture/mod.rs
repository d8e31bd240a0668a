//! Reads a logic analyser's capture, and plays it into the model of a chip.

mod error;
mod header;
mod replay;
mod tidy;

pub use error::CaptureError;
pub use replay::{Replay, ReplayOptions};
