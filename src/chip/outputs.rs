use crate::command::DisplayMode;
use crate::led::Led;

/// A chip's grids, segment lines and display modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Outputs {
    grids: u8,
    segments: u16,
    shared: &'static [u8],
    has_modes: bool,
}

impl Outputs {
    /// Describes a chip that has up to 8 `grids` and no mode command.
    ///
    /// `segments` has a 1 for each bit of a grid that always has a segment pin. For example,
    /// `0x03FF` stands for SG1 to SG10.
    pub const fn new(grids: u8, segments: u16) -> Self {
        Self { grids, segments, shared: &[], has_modes: false }
    }

    /// Adds the mode command, for a chip with pins that can be either a grid or a segment line.
    ///
    /// With one grid fewer, the pin of the last grid becomes the segment line for bit `bits[0]`.
    /// With two grids fewer, the next pin becomes the line for `bits[1]`, and so on. Each mode must
    /// have 4 to 7 grids.
    #[must_use]
    pub const fn with_shared_pins(self, bits: &'static [u8]) -> Self {
        Self { shared: bits, has_modes: !bits.is_empty(), ..self }
    }

    /// Adds the mode command to a chip that has no shared pin, and so only one mode.
    pub(crate) const fn with_one_mode(self) -> Self {
        Self { has_modes: true, ..self }
    }

    pub(crate) const fn is_valid(&self, ram_bytes: usize) -> bool {
        let mut taken = self.segments;
        let mut rest = self.shared;
        while let [bit, tail @ ..] = rest {
            if *bit >= 16 || taken & 1 << *bit != 0 {
                return false;
            }
            taken |= 1 << *bit;
            rest = tail;
        }
        let modes_exist = self.widest_mode().is_some() && self.min_grids() >= 4;
        self.grids <= 8 && ram_bytes == 2 * self.grids as usize && (modes_exist || !self.has_modes)
    }

    pub(crate) const fn max_grids(&self) -> u8 {
        self.grids
    }

    pub(crate) const fn min_grids(&self) -> u8 {
        self.grids.saturating_sub(self.shared.len() as u8)
    }

    /// The chip's mode that scans exactly this many grids.
    pub(crate) const fn mode(&self, grids: u8) -> Option<DisplayMode> {
        if self.has_modes && self.min_grids() <= grids && grids <= self.grids {
            DisplayMode::scanning(grids)
        } else {
            None
        }
    }

    pub(crate) const fn widest_mode(&self) -> Option<DisplayMode> {
        self.mode(self.grids)
    }

    /// The most grids that can run while `bit` has a pin: 0 if it never has one.
    pub(crate) const fn grids_beside(&self, bit: u8) -> u8 {
        if bit < 16 && self.segments & 1 << bit != 0 {
            return self.grids;
        }
        let mut grids = self.grids;
        let mut rest = self.shared;
        while let [shared, tail @ ..] = rest {
            grids = grids.saturating_sub(1);
            if *shared == bit {
                return grids;
            }
            rest = tail;
        }
        0
    }

    /// Whether some mode lights `led`.
    pub(crate) const fn drives(&self, led: Led) -> bool {
        led.grid() < self.grids_beside(led.bit())
    }

    pub(crate) const fn leds(self) -> Leds {
        Leds { outputs: self, places: 0..8 * 16 }
    }
}

/// Every LED that a chip can drive, grid by grid. See [`Driver::leds`](crate::Driver::leds).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Leds {
    outputs: Outputs,
    places: core::ops::Range<u8>,
}

impl Iterator for Leds {
    type Item = Led;

    fn next(&mut self) -> Option<Led> {
        self.places
            .by_ref()
            .map(|place| Led::new(place / 16, place % 16))
            .find(|&led| self.outputs.drives(led))
    }
}

impl core::iter::FusedIterator for Leds {}

#[cfg(test)]
mod tests {
    use super::Outputs;

    #[test]
    fn impossible_outputs_are_invalid() {
        let is_valid = |grids, shared, ram_bytes| {
            Outputs::new(grids, 0x03FE).with_shared_pins(shared).is_valid(ram_bytes)
        };
        assert!(is_valid(7, &[11, 12, 15], 14) && is_valid(8, &[], 16));
        assert!(!is_valid(9, &[], 18) && !is_valid(7, &[], 16));
        assert!(!is_valid(8, &[11], 16), "no mode scans 8 grids");
        for shared in [&[16][..], &[9], &[11, 11], &[11, 12, 13, 14]] {
            assert!(!is_valid(7, shared, 14), "{shared:?}");
        }
    }
}
