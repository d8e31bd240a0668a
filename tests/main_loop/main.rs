//! The promises of docs/main_loop.md: the driver and the keys together, through loose plugs, resets
//! and noise. `--nocapture` prints the measured rates.

#[path = "../support/mod.rs"]
mod support;

mod belief;
mod busy_lines;
mod clocks;
mod faults;
mod harness;
mod lost_replies;
mod mixed_faults;
mod one_wire;
mod replies;
mod sequences;
mod spare_bits;
mod storms;
mod upkeep;
