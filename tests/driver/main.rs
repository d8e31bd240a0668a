//! What the driver sends, and when. Expected bytes come from the datasheets.

#[path = "../support/mod.rs"]
mod support;

mod check_lines;
mod commands;
mod flush;
mod lit_chip;
mod lost_power;
mod messages;
mod modes;
mod own_transfers;
mod power_up;
mod row;
mod settings;
