//! What the driver sends, and when. Expected bytes come from the datasheets.

#![cfg(feature = "sim")]

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod flush;
mod messages;
#[cfg(feature = "async")]
mod power_up;
mod row;
mod settings;
mod state;
