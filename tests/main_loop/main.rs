//! The driver and the keys together, through loose plugs, resets and noise.

#[path = "../support/mod.rs"]
mod support;

mod faults;
mod firmware;
mod noise;
mod storm;
mod upkeep;
mod weather;
