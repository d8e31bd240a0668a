//! Groups of LEDs.

use core::{fmt, iter};

use ht1628::Led;

/// The most grids that any chip has.
pub const GRIDS: u8 = 8;
/// The most segment lines that any chip has.
pub const LINES: u8 = 16;
pub const MAX_LEDS: usize = GRIDS as usize * LINES as usize;

/// Every LED of the largest chip, in the order of its RAM.
pub fn every_led() -> impl Iterator<Item = Led> + Clone {
    (0..GRIDS * LINES).map(led_at)
}

fn led_at(index: u8) -> Led {
    Led::new(index / LINES, index % LINES)
}

/// The place of `led` in [`every_led`].
pub fn index_of(led: Led) -> usize {
    usize::from(led.grid() * LINES + led.bit())
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct LedSet(u128);

impl LedSet {
    pub fn from_ram(ram: &[u8]) -> Self {
        Self(ram.iter().rev().fold(0, |bits, &byte| bits << 8 | u128::from(byte)))
    }

    pub fn to_ram(self) -> [u8; 16] {
        self.0.to_le_bytes()
    }

    pub fn contains(self, led: Led) -> bool {
        self.0 >> index_of(led) & 1 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Given all the LEDs of a chip, keeps those that work in the mode that ends at `last_grid`.
    pub fn in_mode_up_to(self, last_grid: u8) -> Self {
        let is_line = |bit| self.contains(Led::new(last_grid, bit));
        self.iter().filter(|led| led.grid() <= last_grid && is_line(led.bit())).collect()
    }

    pub fn iter(self) -> impl Iterator<Item = Led> + Clone {
        let rests = iter::successors(Some(self.0), |&bits| Some(bits & bits.wrapping_sub(1)));
        rests.take_while(|&bits| bits != 0).map(|bits| led_at(bits.trailing_zeros() as u8))
    }

    pub fn last_grid(self) -> Option<u8> {
        self.0.checked_ilog2().map(|index| index as u8 / LINES)
    }
}

impl FromIterator<Led> for LedSet {
    fn from_iter<I: IntoIterator<Item = Led>>(leds: I) -> Self {
        Self(leds.into_iter().fold(0, |bits, led| bits | 1 << index_of(led)))
    }
}

/// What the wizard turns on for one question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Probe {
    Grid(u8),
    Line(u8),
    Led(Led),
}

impl Probe {
    pub fn covers(self, led: Led) -> bool {
        match self {
            Self::Grid(grid) => led.grid() == grid,
            Self::Line(bit) => led.bit() == bit,
            Self::Led(only) => led == only,
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Led(led), probe) | (probe, Self::Led(led)) => probe.covers(led),
            (Self::Grid(_), Self::Grid(_)) | (Self::Line(_), Self::Line(_)) => self == other,
            _ => true,
        }
    }
}

/// With the datasheet's pin names, which count from 1.
impl fmt::Display for Probe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Grid(grid) => write!(f, "Grid GR{}", grid + 1),
            Self::Line(bit) => write!(f, "Line SG{}", bit + 1),
            Self::Led(led) => write!(f, "LED GR{}/SG{}", led.grid() + 1, led.bit() + 1),
        }
    }
}
