//! Builds only if the thermostat's logic is `no_std`.

#![no_std]

#[path = "../../../../examples/thermostat/thermostat.rs"]
pub mod thermostat;
