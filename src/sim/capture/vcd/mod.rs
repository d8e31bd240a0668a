//! Reads a VCD file as a stream of changes.

mod header;
mod reader;
mod tidy;
mod timescale;

pub(super) use header::{Header, Variable};
pub(super) use reader::Reader;
