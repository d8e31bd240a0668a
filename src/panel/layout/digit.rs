use super::{LayoutError, LedSet};
use crate::led::{Led, RamBit};
use crate::panel::Segments;

/// A digit's LEDs are kept in slots: one for each bit of [`Segments`], then the colon's second dot.
pub(super) const SLOTS: usize = 17;
pub(super) const G1: usize = 6;
pub(super) const DP: usize = 7;
pub(super) const G2: usize = 8;
pub(super) const COLON: usize = 15;
pub(super) const MARK_SLOTS: [usize; 3] = [DP, COLON, COLON + 1];

pub(super) const fn segment_in(slot: usize) -> Segments {
    if slot < 16 { Segments::from_bits_retain(1 << slot) } else { Segments::COLON }
}

/// The LED that a wiring gives to one slot.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Wire {
    pub(super) led: Led,
    /// It was named with `Wiring::segment`, so sharing it with another such is no mistake.
    pub(super) may_be_tied: bool,
}

impl Wire {
    pub(super) const fn to(led: Led) -> Option<Self> {
        Some(Self { led, may_be_tied: false })
    }
}

/// Where one digit's segments are in RAM.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Digit {
    /// The slots, and then any marks that stand before the digit. Those are never lit.
    bits: [RamBit; SLOTS + MARK_SLOTS.len()],
    pub(crate) wired: Segments,
    /// Where its chip's RAM starts. That is 0, except in a row of chips.
    pub(crate) ram_start: u16,
}

impl Digit {
    pub(crate) const UNWIRED: Self = Self {
        bits: [RamBit::NOWHERE; SLOTS + MARK_SLOTS.len()],
        wired: Segments::empty(),
        ram_start: 0,
    };

    /// Packs a digit, and adds its LEDs to those in use.
    pub(super) const fn new(
        wires: &[Option<Wire>; SLOTS],
        used: &mut LedSet,
    ) -> Result<Self, LayoutError> {
        let mut digit = Self::UNWIRED;
        let mut slot = 0;
        while slot < SLOTS {
            if let Some(wire) = wires[slot] {
                if !is_tied_to_earlier(wires, slot, wire) {
                    if let Err(error) = used.claim(wire.led) {
                        return Err(error);
                    }
                }
                digit.bits[slot] = wire.led.ram_bit();
                digit.wired = digit.wired.union(segment_in(slot));
            }
            slot += 1;
        }
        Ok(digit)
    }

    /// Has `clear` darken these marks too, unless they are in use for something else.
    pub(super) const fn keep_dark(&mut self, marks: [Option<Wire>; 3], used: &LedSet) {
        let mut index = 0;
        while index < marks.len() {
            match marks[index] {
                Some(Wire { led, .. }) if !used.contains(led) => {
                    self.bits[SLOTS + index] = led.ram_bit();
                }
                _ => {}
            }
            index += 1;
        }
    }

    /// Whether it has A to G and no other stroke, each with an LED of its own.
    pub(crate) const fn is_plain(&self) -> bool {
        let mut slot = 0;
        while slot <= G1 {
            let mut earlier = 0;
            while earlier < slot {
                if self.bits[earlier].equals(self.bits[slot]) {
                    return false;
                }
                earlier += 1;
            }
            slot += 1;
        }
        self.wired.difference(Segments::MARKS).bits() == Segments::SEVEN.bits()
            && self.bits[G1].equals(self.bits[G2])
    }

    /// Lights or darkens `segments`, and leaves the others alone.
    pub(crate) fn set(&self, ram: &mut [u8], segments: Segments, lit: bool) {
        let second_dot = u32::from(segments.contains(Segments::COLON)) << (COLON + 1);
        self.set_slots(ram, u32::from(segments.bits()) | second_dot, lit);
    }

    pub(crate) fn clear(&self, ram: &mut [u8]) {
        self.set_slots(ram, u32::MAX, false);
    }

    pub(crate) fn get(&self, ram: &[u8]) -> Segments {
        let ram = ram.get(self.ram_start.into()..).unwrap_or_default();
        let lit = self.bits.iter().zip(0..SLOTS).filter(|(bit, _)| bit.is_set(ram));
        lit.map(|(_, slot)| segment_in(slot)).collect()
    }

    /// What lights if `glyph` is drawn: less where segments are missing, more where they are tied.
    pub(crate) fn segments_lit_by(&self, glyph: Segments) -> Segments {
        let (alone, mut ram) = (Self { ram_start: 0, ..*self }, [0; 16]);
        alone.set(&mut ram, glyph, true);
        alone.get(&ram)
    }

    fn set_slots(&self, ram: &mut [u8], mut slots: u32, lit: bool) {
        let Some(ram) = ram.get_mut(self.ram_start.into()..) else { return };
        for bit in &self.bits {
            if slots & 1 != 0 {
                bit.set(ram, lit);
            }
            slots >>= 1;
        }
    }
}

/// Boards short of lines tie inner segments together, or the colon to the point. Other strokes may
/// be tied if the wiring says so. Any other LED that appears twice is a mistake.
const fn is_tied_to_earlier(wires: &[Option<Wire>; SLOTS], slot: usize, wire: Wire) -> bool {
    const INSIDE: Segments = Segments::INNER.union(Segments::G);
    let mut earlier = 0;
    while earlier < slot && earlier < SLOTS {
        let pair = segment_in(earlier).union(segment_in(slot));
        if let Some(other) = wires[earlier] {
            let is_asked =
                wire.may_be_tied && other.may_be_tied && !pair.intersects(Segments::MARKS);
            let is_usual = INSIDE.contains(pair) || Segments::MARKS.contains(pair);
            if other.led.equals(wire.led) && (is_asked || is_usual) {
                return true;
            }
        }
        earlier += 1;
    }
    false
}
