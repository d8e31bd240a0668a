//! The order of commands, as in the datasheets' flowcharts: mode, RAM, display control.
//!
//! A change of mode turns the display off and may lose the RAM, so the mode goes first. The display
//! control goes last, so that the display comes on only when its RAM is right.
//!
//! After a fault, `upkeep` decides when to write, and `trust` decides which replies to believe.
//!
//! Nothing here does I/O, so the blocking and async drivers share it all.

mod by_hand;
mod known;
mod send;
mod shadow;
mod steps;
mod trust;
mod upkeep;

pub(crate) use by_hand::Refusal;
pub(crate) use known::Known;
pub(crate) use send::Sending;
pub(crate) use shadow::Shadow;
pub(crate) use steps::Plan;
pub(crate) use trust::Trust;
pub(crate) use upkeep::Upkeep;
