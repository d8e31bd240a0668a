//! Where one digit's segments are in RAM, in a form that is quick to draw with.

use super::segments::Segments;
use crate::led::RamBit;

/// A digit's LEDs are kept in slots: one for each bit of [`Segments`], then the colon's second dot.
pub(super) const SLOTS: usize = 17;
pub(super) const G1: usize = 6;
pub(super) const DP: usize = 7;
pub(super) const G2: usize = 8;
pub(super) const COLON: usize = 15;
pub(super) const MARK_SLOTS: [usize; 3] = [DP, COLON, COLON + 1];
/// On a panel that is upside down, some marks stand before the first digit. Extra slots hold those
/// marks, so that drawing turns them off. They are never lit.
pub(super) const ALL_SLOTS: usize = SLOTS + MARK_SLOTS.len();

/// The RAM that a row of chips sets aside for each module. It is more than a chip has, so that
/// [`RamBit::NOWHERE`] of one module is never an LED of the next.
pub(super) const MODULE_BYTES: usize = 32;

const LIT: u8 = 0xFF;
const DARK: u8 = 0;

pub(super) const fn segment_in(slot: usize) -> Segments {
    if slot < 16 { Segments::from_bits_retain(1 << slot) } else { Segments::COLON }
}

/// The LEDs of one digit. In the fields that are sets of slots, bit `n` stands for slot `n`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Digit {
    bits: [RamBit; ALL_SLOTS],
    /// The slots that have an LED which no earlier slot has.
    distinct_slots: u32,
    /// Slot `n` is in this set if its LED is bit `n` of the byte that holds segment A. That is the
    /// most common wiring, and one write sets all of these slots.
    in_order_slots: u8,
    pub(crate) wired: Segments,
    /// Which chip of a row it is on.
    pub(super) module: u8,
}

impl Digit {
    pub(super) const UNWIRED: Self = Self::new([RamBit::NOWHERE; ALL_SLOTS]);

    #[expect(clippy::indexing_slicing, reason = "arrays have no `const` iterators")]
    pub(super) const fn new(bits: [RamBit; ALL_SLOTS]) -> Self {
        let (mut distinct_slots, mut in_order_slots, mut wired) = (0, 0, Segments::empty());
        let mut slot = 0;
        while slot < ALL_SLOTS {
            let bit = bits[slot];
            if !bit.equals(RamBit::NOWHERE) {
                let mut first = 0;
                while first < slot && !bits[first].equals(bit) {
                    first += 1;
                }
                if first == slot {
                    distinct_slots |= 1 << slot;
                }
                if slot < 8 && bit.address() == bits[0].address() && bit.mask() == 1 << slot {
                    in_order_slots |= 1 << slot;
                }
                if slot < SLOTS {
                    wired = wired.union(segment_in(slot));
                }
            }
            slot += 1;
        }
        Self { bits, distinct_slots, in_order_slots, wired, module: 0 }
    }

    /// Whether each of the segments A to G has an LED of its own. Such a digit can show any
    /// 7-segment glyph.
    pub(super) const fn is_full(&self) -> bool {
        self.distinct().contains(Segments::SEVEN.difference(Segments::G2))
    }

    /// Whether this is an ordinary 7-segment digit: full, with a middle bar of one LED, and with no
    /// inner segments.
    pub(super) const fn is_plain(&self) -> bool {
        self.is_full() && self.has_one_bar() && !self.wired.intersects(Segments::INNER)
    }

    /// Lights or darkens `segments`, and leaves the others alone.
    pub(super) fn set(&self, ram: &mut [u8], segments: Segments, lit: bool) {
        let second_dot = u32::from(segments.contains(Segments::COLON)) << (COLON + 1);
        self.set_slots(ram, u32::from(segments.bits()) | second_dot, if lit { LIT } else { DARK });
    }

    pub(super) fn clear(&self, ram: &mut [u8]) {
        self.set_slots(ram, self.distinct_slots, DARK);
    }

    pub(crate) fn get(&self, ram: &[u8]) -> Segments {
        let ram = ram.get(self.ram_start()..).unwrap_or_default();
        let lit = self.bits.iter().zip(0..SLOTS).filter(|(bit, _)| bit.is_set(ram));
        lit.map(|(_, slot)| segment_in(slot)).collect()
    }

    /// Whether the digit can light `segments` without lighting others that share their LEDs. Two
    /// kinds of extra segment do no harm: those in `allowed`, and the other half of the middle bar.
    pub(super) fn can_light(&self, segments: Segments, allowed: Segments) -> bool {
        let mut tied = self.wired - self.distinct() - Segments::MARKS;
        if self.has_one_bar() {
            tied -= Segments::G2;
        }
        let allowed = allowed | segments.with_whole_bar();
        self.wired.contains(segments)
            && (tied.is_empty() || allowed.contains(self.lit_by(segments)))
    }

    /// `segments`, and those that are tied to them.
    fn lit_by(&self, segments: Segments) -> Segments {
        let (alone, mut ram) = (Self { module: 0, ..*self }, [0; 16]);
        alone.set(&mut ram, segments, true);
        alone.get(&ram)
    }

    const fn distinct(&self) -> Segments {
        Segments::from_bits_retain(self.distinct_slots as u16)
    }

    const fn has_one_bar(&self) -> bool {
        self.bits[G1].equals(self.bits[G2])
    }

    fn ram_start(&self) -> usize {
        usize::from(self.module) * MODULE_BYTES
    }

    /// `fill` is [`LIT`] or [`DARK`]. Unlike a `bool`, it needs no branch for each LED.
    fn set_slots(&self, ram: &mut [u8], slots: u32, fill: u8) {
        let start = self.ram_start();
        let mut others = slots & !u32::from(self.in_order_slots);
        if let Some(byte) = ram.get_mut(start + self.bits[0].address()) {
            let mask = slots as u8 & self.in_order_slots;
            *byte = *byte & !mask | fill & mask;
        }
        for bit in &self.bits {
            if others & 1 != 0 {
                if let Some(byte) = ram.get_mut(start + bit.address()) {
                    *byte = *byte & !bit.mask() | fill & bit.mask();
                }
            }
            others >>= 1;
            if others == 0 {
                break;
            }
        }
    }
}
