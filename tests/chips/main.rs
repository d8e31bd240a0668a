//! What must hold for every chip.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

mod datasheets;
mod model;
mod part_numbers;
