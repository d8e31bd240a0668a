use super::error::LayoutError;
use crate::chip::Outputs;
use crate::led::Led;

const GRIDS: u8 = 8;

/// A set of LEDs: a word of bits for each grid.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct LedSet([u16; GRIDS as usize]);

impl LedSet {
    pub(crate) const EMPTY: Self = Self([0; GRIDS as usize]);

    pub(crate) const fn contains(&self, led: Led) -> bool {
        led.grid() < GRIDS && led.bit() < 16 && self.0[led.grid() as usize] & 1 << led.bit() != 0
    }

    /// Adds an LED. Fails if it is already in the set, or if no chip has it.
    pub(super) const fn claim(&mut self, led: Led) -> Result<(), LayoutError> {
        if led.grid() >= GRIDS {
            Err(LayoutError::NoSuchGrid(led.grid()))
        } else if led.bit() >= 16 {
            Err(LayoutError::NoSuchBit(led.bit()))
        } else if self.contains(led) {
            Err(LayoutError::UsedTwice(led))
        } else {
            self.0[led.grid() as usize] |= 1 << led.bit();
            Ok(())
        }
    }

    /// The fewest grids that a chip must scan to light all of these LEDs, but not below `at_least`.
    pub(super) const fn grids_to_scan(
        &self,
        outputs: &Outputs,
        at_least: u8,
    ) -> Result<u8, LayoutError> {
        let mut grids = if at_least > outputs.min_grids() { at_least } else { outputs.min_grids() };
        let mut bits = 0;
        let mut grid = 0;
        while grid < GRIDS {
            bits |= self.0[grid as usize];
            if self.0[grid as usize] != 0 && grid >= grids {
                grids = grid + 1;
            }
            grid += 1;
        }
        if grids > outputs.max_grids() {
            return Err(LayoutError::NoSuchGrid(grids - 1));
        }
        // Start at the highest bit. That bit shares its pin with the lowest grid, so the error
        // names the lowest grid that is in conflict.
        let mut bit = 16;
        while bit > 0 {
            bit -= 1;
            match outputs.grids_beside(bit) {
                _ if bits & 1 << bit == 0 => {}
                0 => return Err(LayoutError::NoSuchBit(bit)),
                grid if grid < grids => return Err(LayoutError::SharedPin { grid, bit }),
                _ => {}
            }
        }
        Ok(grids)
    }
}
