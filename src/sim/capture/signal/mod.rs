//! Cuts the bus into frames, and tells the capture's faults from the firmware's.

mod deglitch;
mod faults;
mod frame;
mod framer;
mod frames;
mod glitches;
mod ruler;
mod sampling;
mod skew;

pub(super) use faults::Fault;
pub(super) use frame::{Frame, Start};
pub(super) use frames::Frames;
pub(super) use sampling::Sampling;
