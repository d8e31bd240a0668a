//! Chords, times by key, counted clicks, ignored keys and idling.

mod chords;
mod idle;
mod ignoring;
mod properties;
mod script;
mod times;
