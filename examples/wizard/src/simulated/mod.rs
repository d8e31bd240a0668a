//! A panel on a simulated chip, for trying and testing the wizard on a PC.

mod scramble;
mod true_panel;

use ht1628::bus::{BitBang, ReadBus};
use ht1628::sim::Simulator;

pub use true_panel::{Role, TruePanel};

/// The three pins of a simulated chip, as a bus.
pub fn bus(sim: &Simulator) -> impl ReadBus + use<> {
    let (stb, clk, dio, delay) = sim.pins();
    BitBang::new(stb, clk, dio, delay)
}
