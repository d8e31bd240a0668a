use super::error::LayoutError;
use super::led_set::LedSet;
use super::wire::Wire;
use crate::led::Led;
use crate::panel::digit::{COLON, SLOTS, segment_in};
use crate::panel::segments::Segments;

/// How a panel of `DIGITS` digits is connected. Turn it into a [`Layout`](crate::Layout) with
/// [`layout!`](crate::layout!).
///
/// Start from [`common_cathode`](Self::common_cathode) or [`common_anode`](Self::common_anode), and
/// then say what is different on your panel.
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
/// If two calls set the same thing, the later call wins. For example, `digit_order` undoes an
/// earlier `digit_addresses`, and `digit` can undo an earlier `segment`. The calls for a single
/// digit (`digit`, `segment` and `colon`) always win over the calls for all digits. Each call of
/// `icons` adds to the earlier ones.
///
/// [`segment_order`](Self::segment_order) and [`digit`](Self::digit) take a list of segments. The
/// length of the list says what kind of digit it is:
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
    /// The digits for which only `exceptions` count, and not `digit_lines` and `segment_lines`.
    pub(super) irregular: [bool; DIGITS],
    pub(super) exceptions: [[Option<Wire>; SLOTS]; DIGITS],
    pub(super) upside_down: bool,
    pub(super) icons: LedSet,
    pub(super) min_grids: u8,
    /// Kept for `Layout::new` to report, so that a description needs no `?`.
    pub(super) mistake: Option<LayoutError>,
}

impl<const DIGITS: usize> Wiring<DIGITS> {
    /// Each digit has a grid of its own: digit `n` is on grid `n`. The segments A to G are on bits
    /// 0 to 6, and the point is on bit 7.
    pub const fn common_cathode() -> Self {
        Self::regular(false).segment_order(&[0, 1, 2, 3, 4, 5, 6, 7])
    }

    /// Each digit has a segment line of its own: digit `n` is on bit `n`. The segments A to G are
    /// on grids 0 to 6.
    ///
    /// This wiring has no points, because a chip with 7 grids has no grid left for them. On a chip
    /// with 8 grids, add the points with [`segment_order`](Self::segment_order).
    pub const fn common_anode() -> Self {
        Self::regular(true).segment_order(&[0, 1, 2, 3, 4, 5, 6])
    }

    /// Gives the grid of each digit, from left to right. On a common-anode panel, give the bit of
    /// each digit.
    pub const fn digit_order(mut self, lines: [u8; DIGITS]) -> Self {
        self.digit_lines = lines;
        self.in_high_byte = [false; DIGITS];
        self
    }

    /// Gives the RAM address of each digit, from left to right. Use it in place of
    /// [`digit_order`](Self::digit_order) if a common-cathode panel has two digits on each grid.
    ///
    /// Address `2g` is the low byte of grid `g`, and `2g + 1` is its high byte. The bits in
    /// [`segment_order`](Self::segment_order) then count within the digit's byte, from 0 to 7.
    pub const fn digit_addresses(mut self, addresses: [u8; DIGITS]) -> Self {
        let mut digit = 0;
        while digit < DIGITS {
            self.digit_lines[digit] = addresses[digit] / 2;
            self.in_high_byte[digit] = addresses[digit] % 2 == 1;
            digit += 1;
        }
        self
    }

    /// Gives the bit of each segment, starting with A. On a common-anode panel, give the grid of
    /// each segment. The table under [`Wiring`] has the order.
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

    /// Says that the panel is mounted upside down. In all other calls, describe the panel as it is
    /// when you hold it upright.
    ///
    /// Each point stays between the same two digits, but is at the top. The point of the last digit
    /// would appear before the first digit, so it stays dark.
    pub const fn upside_down(mut self) -> Self {
        self.upside_down = true;
        self
    }

    /// Adds a colon after `digit`. Give one LED if the dots light together, or two LEDs if each dot
    /// has its own.
    ///
    /// If the colon's LED is also the point of `digit`, that LED serves as both.
    ///
    /// Many clock displays wire the colon to the point lines of two digits. Those two digits then
    /// have no point of their own. The same holds for one digit, if a colon after another digit
    /// uses its point line.
    ///
    /// If each dot has its own LED, you can make the lower dot the point of that digit. A number
    /// then lights the lower dot, and a time lights both. You can also set either dot in the frame.
    ///
    /// ```
    /// use ht1628::{Frame, Layout, Led, Panel, Segments, Wiring, chip, layout};
    ///
    /// const UPPER: Led = Led::new(1, 8);
    /// const LOWER: Led = Led::new(1, 9);
    /// const PANEL: Layout<chip::Ht1628, 4> = layout!(
    ///     Wiring::common_cathode().colon(1, &[UPPER, LOWER]).segment(1, Segments::DP, LOWER)
    /// );
    ///
    /// let mut frame = Frame::new();
    /// Panel::new(&mut frame, &PANEL).fixed(1234, 2).unwrap();
    /// assert!(frame.get(LOWER) && !frame.get(UPPER));
    ///
    /// Panel::new(&mut frame, &PANEL).integer(1234).unwrap();
    /// frame.set(UPPER, true).unwrap();
    /// assert!(frame.get(UPPER) && !frame.get(LOWER));
    /// ```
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

    /// Adds LEDs that are not part of any digit. Draw them with
    /// [`Panel::icon`](crate::Panel::icon).
    pub const fn icons(mut self, mut leds: &[Led]) -> Self {
        while let [led, rest @ ..] = leds {
            if let Err(mistake) = self.icons.claim(*led) {
                return self.fail(mistake);
            }
            leds = rest;
        }
        self
    }

    /// Describes one digit that is wired differently from the others. Give the `(grid, bit)` of
    /// each of its segments, starting with A.
    ///
    /// A *part digit* has only some segments, as the leading "1" of a meter does. For a part digit,
    /// give an empty list, and add each LED with [`segment`](Self::segment).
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

    /// Puts one segment of one digit on `led`. Use it to move a segment, or to add one, such as the
    /// only point of a panel.
    ///
    /// You can put several segments on one LED, such as B and C of a leading "1". Those segments
    /// then always light together. Drawing returns an error for a character that such a digit
    /// cannot show.
    ///
    /// To let a colon serve as the point too, put `Segments::DP` on the colon's LED.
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

    /// Makes the chip scan at least this many grids, even if the panel uses fewer. Use it to avoid
    /// the display modes with fewer grids. More grids make the panel dimmer.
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
