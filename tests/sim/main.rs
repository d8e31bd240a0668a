//! The simulated chip, and the rig that users test their firmware on.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

mod chip;
mod contacts;
mod deaf_chip;
mod pull_up;
mod reading;
mod rules;
mod stories;
#[cfg(feature = "async")]
mod tasks;
