use core::fmt;

use crate::led::Led;

/// Why a [`Wiring`](crate::Wiring) is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LayoutError {
    /// The chip has no such grid.
    NoSuchGrid(u8),
    /// The chip has no pin for this bit.
    NoSuchBit(u8),
    /// One pin would have to be both a grid and a segment line.
    SharedPin {
        /// The pin as a grid.
        grid: u8,
        /// The pin as a segment line.
        bit: u8,
    },
    /// Two segments or icons are on this LED.
    UsedTwice(Led),
    /// The panel has no such digit.
    NoSuchDigit(usize),
    /// A list of segments has this length. The length must be 7, 8, 14 or 15.
    SegmentCount(usize),
    /// A colon was given this many LEDs. It must have 1 or 2.
    ColonCount(usize),
}

impl LayoutError {
    /// For `layout!`: `Display` cannot run at compile time.
    #[doc(hidden)]
    pub const fn explain(self) -> Explanation {
        match self {
            Self::NoSuchGrid(grid) => Explanation::new(
                "the chip has no grid # (pin GR#); grids count from 0",
                &[grid as usize, grid as usize + 1],
            ),
            Self::NoSuchBit(bit) => Explanation::new(
                "the chip has no pin for bit # (SG#); bits count from 0",
                &[bit as usize, bit as usize + 1],
            ),
            Self::SharedPin { grid, bit } => Explanation::new(
                "pin SG#/GR# is used both as grid # and as bit #; it can only be one of them",
                &[bit as usize + 1, grid as usize + 1, grid as usize, bit as usize],
            ),
            Self::UsedTwice(led) => Explanation::new(
                "grid #, bit # is used twice; list each LED once. If the digits have no points, list only 7 segments",
                &[led.grid() as usize, led.bit() as usize],
            ),
            Self::NoSuchDigit(digit) => {
                Explanation::new("the panel has no digit #; digits count from 0", &[digit])
            }
            Self::SegmentCount(count) => Explanation::new(
                "a digit cannot have # segments; list 7 or 14 (16 is not supported), and one more for a point",
                &[count],
            ),
            Self::ColonCount(count) => {
                Explanation::new("a colon cannot have # LEDs; list 1 or 2", &[count])
            }
        }
    }
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.explain().as_str())
    }
}

impl core::error::Error for LayoutError {}

/// A sentence that can be put together at compile time.
#[derive(Debug)]
pub struct Explanation {
    bytes: [u8; 120],
    len: usize,
}

impl Explanation {
    /// `template`, with each `#` replaced by the next of `numbers`.
    const fn new(template: &str, mut numbers: &[usize]) -> Self {
        let mut explanation = Self { bytes: [0; 120], len: 0 };
        let mut template = template.as_bytes();
        while let [byte, rest @ ..] = template {
            if let (b'#', [number, later @ ..]) = (byte, numbers) {
                explanation.push_number(*number);
                numbers = later;
            } else {
                explanation.push(*byte);
            }
            template = rest;
        }
        explanation
    }

    const fn push_number(&mut self, number: usize) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push(b'0' + (number % 10) as u8);
    }

    const fn push(&mut self, byte: u8) {
        let len = self.len;
        if len < self.bytes.len() {
            (self.bytes[len], self.len) = (byte, len + 1);
        }
    }

    pub const fn as_str(&self) -> &str {
        if let Some((text, _)) = self.bytes.split_at_checked(self.len) {
            if let Ok(text) = core::str::from_utf8(text) {
                return text;
            }
        }
        ""
    }
}
