//! What must hold for every chip.

#[path = "../support/mod.rs"]
mod support;

mod datasheets;
mod model;
mod part_numbers;
