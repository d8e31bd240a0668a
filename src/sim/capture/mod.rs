//! Reads a logic analyser's capture, and plays it into the model of a chip.
//!
//! A capture flows through `vcd`, which reads the file, `channels`, which picks the bus out of it,
//! and `signal`, which cuts the bus into frames and decides which of them can be trusted.

mod change;
mod channels;
mod error;
mod fit;
mod options;
mod replay;
mod signal;
mod vcd;

pub use error::CaptureError;
pub use options::ReplayOptions;
pub use replay::Replay;
