//! What must hold for every chip.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

mod family;
mod model;
mod part_numbers;
