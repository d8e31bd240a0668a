//! Picks STB, CLK, DIO and DOUT out of a file's channels.

mod behaviour;
mod clock;
mod names;
mod search;
mod traffic;

pub(super) use names::Names;
pub(super) use search::find_bus;
