//! Reads a logic analyser's capture, and plays it into the model of a chip.
//!
//! 1. `vcd`, or a reader of another format, gives the channels and a stream of [`Change`]s.
//! 2. `search` picks the bus out of them, by their `names`, by rating `pairs` of them and by
//!    their `traffic`. `mix_up` checks the channels that the user named.
//! 3. `transfers` cuts the bus into `raw` transfers. It asks `sample_rate`, `rounding`,
//!    `glitch`, `lost_pulses` and `data_timing` what the capture proves about each.
//! 4. `replay` plays that into the chip's port, and `fit` tries the other chips.

mod change;
mod data_timing;
mod error;
mod fit;
mod glitch;
mod lost_pulses;
mod mix_up;
mod names;
mod options;
mod pairs;
mod raw;
mod replay;
mod rounding;
mod sample_rate;
mod search;
mod traffic;
mod transfers;
mod vcd;
mod vcd_words;

pub use change::Change;
pub use error::CaptureError;
pub use options::ReplayOptions;
pub use replay::Replay;
