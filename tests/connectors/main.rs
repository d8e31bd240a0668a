//! The five promises of docs/main_loop.md, on connectors that fail as real ones do.

#[path = "../support/mod.rs"]
mod support;

mod busy_lines;
mod clocks;
mod firmware;
mod judge;
mod lost_replies;
mod replies;
mod scripted_chip;
mod sequences;
mod storms;
mod trial;
mod wires;
