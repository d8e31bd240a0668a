//! From scans to events and gestures.

#[path = "../support/mod.rs"]
mod support;

mod chords;
mod debounce;
mod gaps;
mod idle;
mod ignoring;
mod key_set;
mod properties;
mod script;
mod shift;
mod stuck;
mod takeover;
mod times;
