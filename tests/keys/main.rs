//! From scans to events and gestures.

#[path = "../support/without_sim.rs"]
mod support;

mod chords;
mod debounce;
mod gaps;
mod idle;
mod ignoring;
mod key_set;
mod properties;
mod script;
mod stuck;
mod takeover;
mod times;
