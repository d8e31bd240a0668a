//! What a simulated panel shows, read from the chip's RAM.

use ht1628::chip::Chip;
use ht1628::sim::{Model, Simulator, State};
use ht1628::{DrawError, Driver, Layout, Panel, Segments};

use crate::Result;

/// One digit of a panel.
#[derive(Clone, Copy)]
pub struct Digit {
    pub lit: Segments,
    /// The segments that exist. Those that are not lit are drawn faintly.
    pub wired: Segments,
}

/// A layout, and the chip to simulate it on.
pub struct Board<C, const DIGITS: usize> {
    pub model: Model,
    pub layout: Layout<C, DIGITS>,
}

impl<C: Chip, const DIGITS: usize> Board<C, DIGITS> {
    /// The digits, left to right, after `draw` and a flush.
    pub fn show(
        &self,
        draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>,
    ) -> Result<[Digit; DIGITS]> {
        self.digits(&self.run(draw)?)
    }

    /// The digits, left to right, of a chip in this state.
    pub fn digits(&self, state: &State) -> Result<[Digit; DIGITS]> {
        let all_lit = self.run(|panel| panel.segments(&[Segments::all(); DIGITS]))?;
        let [lit, wired] = [state, &all_lit].map(|state| state.screen(&self.layout).digits());
        Ok(std::array::from_fn(|index| Digit { lit: lit[index], wired: wired[index] }))
    }

    fn run(&self, draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>) -> Result<State> {
        let sim = Simulator::new(self.model);
        let (stb, clk, dio, delay) = sim.pins();
        let mut chip = Driver::new(stb, clk, dio, delay);
        chip.init()?;
        draw(&mut chip.panel(&self.layout))?;
        chip.flush()?;
        Ok(sim.state())
    }
}
