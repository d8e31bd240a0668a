//! Works out from the answers what each LED is, or what to light next. No I/O.

mod answers;
mod contradiction;
mod crossings;
mod queries;
mod segment_set;
mod sighting;
mod suspects;

pub use answers::{Survey, chosen_part};
pub use crossings::Unfinished;
pub use sighting::Sighting;
