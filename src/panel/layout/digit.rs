use super::{LayoutError, LedSet};
use crate::led::{Led, RamBit};
use crate::panel::Segments;

/// A digit's LEDs are kept in slots: one for each bit of [`Segments`], then the colon's second dot.
pub(super) const SLOTS: usize = 17;

pub(super) const fn segment_in(slot: usize) -> Segments {
    if slot < 16 { Segments::from_bits_retain(1 << slot) } else { Segments::COLON }
}

/// Where one digit's segments are in RAM.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Digit {
    bits: [RamBit; SLOTS],
    pub(crate) wired: Segments,
}

impl Digit {
    pub(super) const UNWIRED: Self =
        Self { bits: [RamBit::NOWHERE; SLOTS], wired: Segments::empty() };

    /// Packs a digit, and adds its LEDs to those in use.
    pub(super) const fn new(
        leds: &[Option<Led>; SLOTS],
        used: &mut LedSet,
    ) -> Result<Self, LayoutError> {
        let mut digit = Self::UNWIRED;
        let mut slot = 0;
        while slot < SLOTS {
            if let Some(led) = leds[slot] {
                if !is_tied_to_earlier(leds, slot, led) {
                    if let Err(error) = used.claim(led) {
                        return Err(error);
                    }
                }
                digit.bits[slot] = led.ram_bit();
                digit.wired = digit.wired.union(segment_in(slot));
            }
            slot += 1;
        }
        Ok(digit)
    }

    /// Lights or darkens `segments`, and leaves the others alone.
    pub(crate) fn set(&self, ram: &mut [u8], segments: Segments, lit: bool) {
        // An arithmetic shift repeats the top bit, the colon's, for its second dot.
        let mut wanted = segments.bits() as i16;
        for bit in &self.bits {
            if wanted & 1 != 0 {
                bit.set(ram, lit);
            }
            wanted >>= 1;
        }
    }

    #[cfg(feature = "sim")]
    pub(crate) fn get(&self, ram: &[u8]) -> Segments {
        let lit = self.bits.iter().enumerate().filter(|(_, bit)| bit.is_set(ram));
        lit.map(|(slot, _)| segment_in(slot)).collect()
    }
}

/// Boards short of lines tie inner segments together, or the colon to the point. Any other LED
/// that appears twice is a slip.
const fn is_tied_to_earlier(leds: &[Option<Led>; SLOTS], slot: usize, led: Led) -> bool {
    const INSIDE: Segments = Segments::INNER.union(Segments::G);
    let mut earlier = 0;
    while earlier < slot && earlier < SLOTS {
        let pair = segment_in(earlier).union(segment_in(slot));
        if let Some(other) = leds[earlier] {
            let same = other.grid() == led.grid() && other.bit() == led.bit();
            if same && (INSIDE.contains(pair) || Segments::MARKS.contains(pair)) {
                return true;
            }
        }
        earlier += 1;
    }
    false
}
