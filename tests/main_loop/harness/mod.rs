//! The firmware, the faults and the judge that these tests share.

pub mod engine;
pub mod firmware;
pub mod judge;
pub mod noisy_bus;
mod picture;
pub mod scripted_chip;
pub mod trial;
pub mod wires;
