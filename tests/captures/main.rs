//! `sim::Replay` and the `replay` example, on captures as analysers and spreadsheets save them.
//!
//! The captures in `files` are synthetic, and those named for a vendor follow the shape of its
//! exports. Most are of one legal refresh of a TM1628.

#[path = "../../examples/replay/main.rs"]
#[expect(dead_code, reason = "the tests call `run`, and have no terminal")]
mod replay;

#[path = "../support/mod.rs"]
mod common;

mod changes;
mod channels;
mod data_timing;
mod faults;
mod floods;
mod learning;
mod limits;
mod mangled;
mod mix_ups;
mod names;
mod other_buses;
mod other_files;
mod random_buses;
mod rounding;
mod samples;
mod sessions;
mod spreadsheets;
mod support;
mod tables;
mod vcd;
mod verdicts;
