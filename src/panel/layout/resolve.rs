//! From a wiring's rules and exceptions to the LED of each segment.

use super::wire::Wire;
use super::wiring::Wiring;
use crate::led::Led;
use crate::panel::digit::{COLON, DP, G1, G2, MARK_SLOTS, SLOTS, segment_in};
use crate::panel::segments::Segments;

impl<const DIGITS: usize> Wiring<DIGITS> {
    /// The wires of the digit that a reader sees at `position`.
    pub(super) const fn wires_as_seen(&self, position: usize) -> [Option<Wire>; SLOTS] {
        /// The slot that each one takes after half a turn.
        const TURNED: [usize; SLOTS] =
            [3, 4, 5, 0, 1, 2, G2, DP, G1, 12, 13, 14, 9, 10, 11, 15, 16];

        let mut wires = [None; SLOTS];
        let mut slot = 0;
        while slot < SLOTS {
            wires[slot] = if self.upside_down {
                // Upside down, the marks that follow a digit are wired to the next digit on the
                // right.
                let is_mark = Segments::MARKS.contains(segment_in(slot));
                let digit = DIGITS.wrapping_sub(position + 1 + is_mark as usize);
                self.wire(digit, TURNED[slot])
            } else {
                self.wire(position, slot)
            };
            slot += 1;
        }
        match (wires[G1], wires[G2]) {
            (bar, None) | (None, bar) => (wires[G1], wires[G2]) = (bar, bar),
            _ => {}
        }
        wires
    }

    /// Upside down, the marks of the wiring's last digit appear before the first digit.
    pub(super) const fn marks_before_first_digit(&self) -> [Option<Wire>; 3] {
        if !self.upside_down {
            return [None; 3];
        }
        let (last, [point, upper, lower]) = (DIGITS.wrapping_sub(1), MARK_SLOTS);
        [self.wire(last, point), self.wire(last, upper), self.wire(last, lower)]
    }

    const fn wire(&self, digit: usize, slot: usize) -> Option<Wire> {
        if digit >= DIGITS || slot >= SLOTS {
            return None;
        }
        match (self.exceptions[digit][slot], self.led_by_rule(digit, slot)) {
            (None, Some(_)) if slot == DP && self.is_point_taken_by_a_colon(digit) => None,
            (None, Some(led)) => Wire::to(led),
            (exception, _) => exception,
        }
    }

    const fn led_by_rule(&self, digit: usize, slot: usize) -> Option<Led> {
        if digit >= DIGITS || slot >= SLOTS || self.irregular[digit] {
            return None;
        }
        let Some(line) = self.segment_lines[slot] else { return None };
        let line = if self.in_high_byte[digit] { line.saturating_add(8) } else { line };
        let common = self.digit_lines[digit];
        Some(if self.common_anode { Led::new(line, common) } else { Led::new(common, line) })
    }

    /// Many clock displays wire the colon to the point lines of two digits. Those digits then have
    /// no point. A colon that uses only the point line of its own digit can still serve as that
    /// point.
    const fn is_point_taken_by_a_colon(&self, digit: usize) -> bool {
        let mut colon = 0;
        while colon < DIGITS {
            let mut other = 0;
            while other < DIGITS && self.is_colon_on_point(colon, digit) {
                if other != colon && self.is_colon_on_point(colon, other) {
                    return true;
                }
                other += 1;
            }
            colon += 1;
        }
        false
    }

    /// Whether the colon after digit `colon` uses the LED that the rule gives to `digit`'s point.
    const fn is_colon_on_point(&self, colon: usize, digit: usize) -> bool {
        let Some(point) = self.led_by_rule(digit, DP) else { return false };
        colon < DIGITS
            && (matches!(self.exceptions[colon][COLON], Some(dot) if dot.led.equals(point))
                || matches!(self.exceptions[colon][COLON + 1], Some(dot) if dot.led.equals(point)))
    }
}
