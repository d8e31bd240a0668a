//! Whole dialogues, with a scripted user at a simulated chip.

mod compile;
#[allow(dead_code, reason = "the driver's own tests use more of it")]
#[path = "../../../../tests/panels/data.rs"]
mod data;
mod eyes;
mod keys;
mod mistakes;
mod panels;
mod printed;
mod program;
#[expect(dead_code, reason = "it is for the crate that `compile` writes, and here to be linted")]
mod report;
mod review;
mod typing;
mod user;
mod wirings;
