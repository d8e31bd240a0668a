//! The driver against the simulated chip. Expected bytes come from the datasheets.

#![cfg(feature = "sim")]

mod animation;
mod appliance;
#[cfg(feature = "async")]
mod asynchronous;
mod bus;
mod commands;
mod debounce;
mod drawing;
mod driver;
mod family;
mod faults;
mod flush;
mod honest;
mod key_set;
mod layouts;
#[cfg(feature = "graphics")]
mod matrix;
mod messages;
mod model;
mod panels;
mod properties;
mod replay;
mod row;
mod shared;
mod sim_checks;
mod sim_chip;
mod spi;
mod state;
mod support;
mod wirings;
