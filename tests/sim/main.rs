//! The simulated chip, and the rig that users test their firmware on.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

mod chip;
mod contacts;
mod deaf_chip;
mod log;
mod rig;
mod rules;
mod screen;
#[cfg(feature = "async")]
mod tasks;
mod wires;
