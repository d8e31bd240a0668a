//! Watches the picture, and the traffic that keeps it right.

use ht1628::sim::{Simulator, State};

use super::judge::Wrong;

pub struct PictureCheck {
    /// The chip after start-up.
    healthy: State,
    read_clocks: u64,
    resend_clocks: u64,
    last_drawn: Option<u8>,
    last_resend_ms: Option<u32>,
}

impl PictureCheck {
    pub fn new(sim: &Simulator, read_bytes: usize, has_modes: bool) -> Self {
        let healthy = sim.state();
        // The mode, the data setting, the address, the RAM and the display control.
        let resend_bytes = usize::from(has_modes) + 3 + healthy.ram().len();
        let [read_clocks, resend_clocks] = [read_bytes, resend_bytes].map(|len| 8 * len as u64);
        Self { healthy, read_clocks, resend_clocks, last_drawn: None, last_resend_ms: None }
    }

    /// Call this after each pass, with the byte that was drawn at address 0. Nothing is asked of a
    /// pass that is not calm.
    pub fn check(&mut self, sim: &Simulator, drawn: u8, ms: u32, is_calm: bool) -> Option<Wrong> {
        let is_unchanged = self.last_drawn.replace(drawn) == Some(drawn);
        if !is_calm {
            self.last_drawn = None;
            None
        } else if !self.is_shown(&sim.state(), drawn) {
            Some(Wrong::Picture)
        } else if is_unchanged && !self.is_cheap(sim.clocks(), ms) {
            Some(Wrong::TooManyClocks)
        } else {
            None
        }
    }

    fn is_shown(&self, state: &State, drawn: u8) -> bool {
        state.is_on()
            && (state.grids(), state.brightness()) == (self.healthy.grids(), 7)
            && state.ram() == [&[drawn], &self.healthy.ram()[1..]].concat()
    }

    fn is_cheap(&mut self, clocks: u64, ms: u32) -> bool {
        clocks == self.read_clocks
            || clocks == self.read_clocks + self.resend_clocks
                && self.last_resend_ms.replace(ms).is_none_or(|last_ms| ms - last_ms >= 1_000)
    }
}
