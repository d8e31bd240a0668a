//! What a test uses around a simulated chip: its pins, its keys, the clock and the picture.

mod board;
mod contacts;
mod hal;
mod reading;
mod rig;
mod screen;
mod simulator;
#[cfg(feature = "async")]
mod waits;
mod waveform;

pub use hal::{Delay, OpenDrainPin, Pin, SpiBus};
pub use rig::{Rig, RigBus, Simulated};
pub use screen::Screen;
pub use simulator::{NoSuchKey, Simulator};
