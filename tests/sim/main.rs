//! The simulated chip, and the rig that users test their firmware on.

#[path = "../support/mod.rs"]
mod support;

mod chip;
mod contacts;
mod deaf_chip;
mod log;
mod rig;
mod rules;
mod screen;
mod tasks;
mod wires;
