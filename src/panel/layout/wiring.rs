use super::error::LayoutError;
use super::led_set::LedSet;
use super::wire::Wire;
use crate::led::Led;
use crate::panel::digit::{COLON, SLOTS, segment_in};
use crate::panel::segments::Segments;

/// How a panel of `DIGITS` digits is connected. Turn it into a [`Layout`](crate::Layout) with
/// [`layout!`](crate::layout!).
///
/// Start from one of the two regular wirings, and say what differs, in any order.
///
/// ```
/// use ht1628::{Layout, Led, Wiring, chip, layout};
///
/// const USB: Led = Led::new(4, 1);
/// const PANEL: Layout<chip::Fd628, 4> = layout!(
///     Wiring::common_cathode()
///         .digit_order([3, 2, 1, 0])
///         .segment_order(&[3, 4, 5, 0, 1, 2, 6])
///         .colon(1, &[Led::new(4, 4)])
///         .icons(&[USB])
/// );
/// ```
///
/// A list of a digit's segments has one of these lengths, which says what kind of digit it is:
///
/// | Length | [`Segments`], in order |
/// |---|---|
/// | 7 or 8 | A B C D E F G, then DP |
/// | 14 or 15 | A B C D E F G1 G2 H J K L M N, then DP |
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Wiring<const DIGITS: usize> {
    pub(super) common_anode: bool,
    pub(super) digit_lines: [u8; DIGITS],
    pub(super) in_high_byte: [bool; DIGITS],
    pub(super) segment_lines: [Option<u8>; SLOTS],
    /// Digits that follow no rule, and so have only their `exceptions`.
    pub(super) irregular: [bool; DIGITS],
    pub(super) exceptions: [[Option<Wire>; SLOTS]; DIGITS],
    pub(super) upside_down: bool,
    pub(super) icons: LedSet,
    pub(super) min_grids: u8,
    /// Kept for `Layout::new` to report, so that a description needs no `?`.
    pub(super) mistake: Option<LayoutError>,
}

impl<const DIGITS: usize> Wiring<DIGITS> {
    /// A digit per grid: digit `n` is grid `n`, with A to G and the point on bits 0 to 7.
    pub const fn common_cathode() -> Self {
        Self::regular(false).segment_order(&[0, 1, 2, 3, 4, 5, 6, 7])
    }

    /// Transposed: digit `n` is bit `n`, with A to G on grids 0 to 6.
    ///
    /// That leaves a 7-grid chip none for points. On an 8-grid chip, add them with
    /// [`segment_order`](Self::segment_order).
    pub const fn common_anode() -> Self {
        Self::regular(true).segment_order(&[0, 1, 2, 3, 4, 5, 6])
    }

    /// The line of each digit, left to right: its grid, or its bit on a common-anode panel.
    pub const fn digit_order(mut self, lines: [u8; DIGITS]) -> Self {
        self.digit_lines = lines;
        self.in_high_byte = [false; DIGITS];
        self
    }

    /// In place of [`digit_order`](Self::digit_order), for a common-cathode panel with two digits
    /// on each grid: the RAM address of each digit, left to right.
    ///
    /// Address `2g` is the low byte of grid `g`, and `2g + 1` its high byte. Give
    /// [`segment_order`](Self::segment_order) as bits of that byte.
    pub const fn digit_addresses(mut self, addresses: [u8; DIGITS]) -> Self {
        let mut digit = 0;
        while digit < DIGITS {
            self.digit_lines[digit] = addresses[digit] / 2;
            self.in_high_byte[digit] = addresses[digit] % 2 == 1;
            digit += 1;
        }
        self
    }

    /// The line of each segment: its bit, or its grid on a common-anode panel.
    pub const fn segment_order(mut self, lines: &[u8]) -> Self {
        let Some(slots) = slots_of_list(lines.len()) else {
            return self.fail(LayoutError::SegmentCount(lines.len()));
        };
        self.segment_lines = [None; SLOTS];
        let mut index = 0;
        while index < lines.len() && index < slots.len() {
            self.segment_lines[slots[index] as usize % SLOTS] = Some(lines[index]);
            index += 1;
        }
        self
    }

    /// The panel is mounted upside down. Describe everything else as if it were upright.
    ///
    /// Points stay between the same two digits, but are now at the top. The last digit's point
    /// would come before the first, so it is kept dark.
    pub const fn upside_down(mut self) -> Self {
        self.upside_down = true;
        self
    }

    /// A colon follows `digit`. Give its one LED, or two if its dots are wired apart.
    ///
    /// It may be the LED of that digit's point, and then serves as both. If a dot is where the rule
    /// puts another digit's point, the digits whose points it uses have none.
    pub const fn colon(mut self, digit: usize, leds: &[Led]) -> Self {
        if digit >= DIGITS {
            return self.fail(LayoutError::NoSuchDigit(digit));
        }
        let (upper, lower) = match *leds {
            [both] => (Wire::to(both), None),
            [upper, lower] => (Wire::to(upper), Wire::to(lower)),
            _ => return self.fail(LayoutError::ColonCount(leds.len())),
        };
        self.exceptions[digit][COLON] = upper;
        self.exceptions[digit][COLON + 1] = lower;
        self
    }

    /// Adds LEDs that are no part of a digit, for [`Panel::icon`](crate::Panel::icon).
    pub const fn icons(mut self, mut leds: &[Led]) -> Self {
        while let [led, rest @ ..] = leds {
            if let Err(mistake) = self.icons.claim(*led) {
                return self.fail(mistake);
            }
            leds = rest;
        }
        self
    }

    /// `digit` follows no rule: here is the `(grid, bit)` of each of its segments.
    ///
    /// For a part digit, such as a leading "1", give an empty list and use
    /// [`segment`](Self::segment).
    pub const fn digit(mut self, digit: usize, leds: &[(u8, u8)]) -> Self {
        if digit >= DIGITS {
            return self.fail(LayoutError::NoSuchDigit(digit));
        }
        self.irregular[digit] = true;
        let slots = match slots_of_list(leds.len()) {
            Some(slots) => slots,
            None if leds.is_empty() => &[],
            None => return self.fail(LayoutError::SegmentCount(leds.len())),
        };
        let mut index = 0;
        while index < leds.len() && index < slots.len() {
            let (grid, bit) = leds[index];
            self.exceptions[digit][slots[index] as usize % SLOTS] = Wire::to(Led::new(grid, bit));
            index += 1;
        }
        self
    }

    /// Moves one segment of one digit to `led`, or adds it: a panel's only point, say.
    ///
    /// Strokes that are given one LED are tied, as in a leading "1" or a clock's first digit. Such a
    /// digit shows what it can form, and gives an error for other characters. Giving a colon's LED
    /// to `DP` lets the colon serve as the point too.
    ///
    /// ```
    /// use ht1628::{Layout, Led, Segments, Wiring, chip, layout};
    ///
    /// const ONE: Segments = Segments::B.union(Segments::C); // `|` does not work in a `const`
    /// const PANEL_188: Layout<chip::Ht1628, 3> =
    ///     layout!(Wiring::common_cathode().digit(0, &[]).segment(0, ONE, Led::new(0, 0)));
    /// ```
    pub const fn segment(mut self, digit: usize, segment: Segments, led: Led) -> Self {
        if digit >= DIGITS {
            return self.fail(LayoutError::NoSuchDigit(digit));
        }
        let mut slot = 0;
        while slot <= COLON {
            if segment.contains(segment_in(slot)) {
                self.exceptions[digit][slot] = Some(Wire { led, may_be_tied: true });
            }
            slot += 1;
        }
        self
    }

    /// Scans at least this many grids, even if the panel uses fewer. That dims it, and keeps the
    /// chip out of its modes with fewer grids.
    pub const fn min_grids(mut self, grids: u8) -> Self {
        self.min_grids = grids;
        self
    }

    const fn regular(common_anode: bool) -> Self {
        let mut digit_lines = [0; DIGITS];
        let mut digit = 0;
        while digit < DIGITS {
            digit_lines[digit] = digit as u8;
            digit += 1;
        }
        Self {
            common_anode,
            digit_lines,
            in_high_byte: [false; DIGITS],
            segment_lines: [None; SLOTS],
            irregular: [false; DIGITS],
            exceptions: [[None; SLOTS]; DIGITS],
            upside_down: false,
            icons: LedSet::EMPTY,
            min_grids: 0,
            mistake: None,
        }
    }

    const fn fail(mut self, mistake: LayoutError) -> Self {
        if self.mistake.is_none() {
            self.mistake = Some(mistake);
        }
        self
    }
}

/// The slot of each entry in a list of `len` segments.
const fn slots_of_list(len: usize) -> Option<&'static [u8]> {
    match len {
        7 | 8 => Some(&[0, 1, 2, 3, 4, 5, 6, 7]),
        14 | 15 => Some(&[0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 7]),
        _ => None,
    }
}
