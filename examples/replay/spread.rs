//! Notices a panel that has one digit on each bit, from the way that its LEDs change.

use super::leds::{BITS, MOST_GRIDS, Switch};

/// How the changes so far are spread over the grids and the bits.
#[derive(Default)]
pub struct Spread {
    in_grid: [u64; MOST_GRIDS],
    in_bit: [u64; BITS],
    /// How long the listing is with each grouping.
    grid_lines: u64,
    bit_lines: u64,
}

impl Spread {
    /// Takes the switches of one write.
    pub fn add(&mut self, switches: &[Switch]) {
        let (mut grids, mut bits) = (0_u16, 0_u16);
        for switch in switches {
            self.in_grid[switch.grid] += 1;
            self.in_bit[switch.bit] += 1;
            grids |= 1 << switch.grid;
            bits |= 1 << switch.bit;
        }
        self.grid_lines += u64::from(grids.count_ones());
        self.bit_lines += u64::from(bits.count_ones());
    }

    pub fn is_empty(&self) -> bool {
        self.grid_lines == 0
    }

    /// Whether most changes fall on one bit, in the whole capture or in each write.
    pub fn suits_a_listing_by_bit(&self) -> bool {
        self.is_mostly_one_bit() || self.grid_lines > 2 * self.bit_lines
    }

    pub fn is_mostly_one_bit(&self) -> bool {
        let all: u64 = self.in_bit.iter().sum();
        let busiest_bit = self.in_bit.into_iter().max().unwrap_or(0);
        let busiest_grid = self.in_grid.into_iter().max().unwrap_or(0);
        // One blinking LED is on one bit, but it is just as much on one grid.
        2 * busiest_bit > all && busiest_bit > busiest_grid
    }
}
