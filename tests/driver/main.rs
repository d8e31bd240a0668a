//! What the driver sends, and when. Expected bytes come from the datasheets.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

mod check_lines;
mod commands;
mod flush;
mod lit_chip;
mod lost_power;
mod messages;
mod modes;
#[cfg(feature = "async")]
mod power_up;
mod row;
mod settings;
