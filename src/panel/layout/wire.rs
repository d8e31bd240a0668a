//! The LEDs that a wiring gives to one digit, and the check that none is used twice.

use super::error::LayoutError;
use super::led_set::LedSet;
use crate::led::{Led, RamBit};
use crate::panel::digit::{ALL_SLOTS, SLOTS, segment_in};
use crate::panel::segments::Segments;

/// The LED that a wiring gives to one slot.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Wire {
    pub(super) led: Led,
    /// The LED came from `Wiring::segment`. Two such wires of one digit may share an LED.
    pub(super) may_be_tied: bool,
}

impl Wire {
    pub(super) const fn to(led: Led) -> Option<Self> {
        Some(Self { led, may_be_tied: false })
    }
}

/// Adds a digit's LEDs to those in use, and returns the place of each in RAM.
pub(super) const fn claim(
    wires: &[Option<Wire>; SLOTS],
    used: &mut LedSet,
) -> Result<[RamBit; ALL_SLOTS], LayoutError> {
    let mut bits = [RamBit::NOWHERE; ALL_SLOTS];
    let mut slot = 0;
    while slot < SLOTS {
        if let Some(wire) = wires[slot] {
            if !is_tied_to_earlier(wires, slot, wire) {
                if let Err(error) = used.claim(wire.led) {
                    return Err(error);
                }
            }
            bits[slot] = wire.led.ram_bit();
        }
        slot += 1;
    }
    Ok(bits)
}

/// Adds the marks that stand before a digit to its `bits`, so that drawing turns them off. It skips
/// an LED that the panel uses for something else.
pub(super) const fn keep_dark(
    bits: &mut [RamBit; ALL_SLOTS],
    marks: [Option<Wire>; ALL_SLOTS - SLOTS],
    used: &LedSet,
) {
    let mut index = 0;
    while index < marks.len() {
        match marks[index] {
            Some(Wire { led, .. }) if !used.contains(led) => bits[SLOTS + index] = led.ram_bit(),
            _ => {}
        }
        index += 1;
    }
}

/// Whether `wire` may share its LED with an earlier slot. Boards with few lines often tie inner
/// segments together, or tie the colon to the point. Other segments may share an LED only if
/// `Wiring::segment` named both.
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
