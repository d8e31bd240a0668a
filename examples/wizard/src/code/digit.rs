//! The ways to describe one digit.

use ht1628::{Led, Segments};

use super::call::{Call, Common, LedList, MAX_LIST};
use crate::panel_map::{INNER, PanelMap};

/// The lengths that a list of segments can have.
pub const LIST_LENGTHS: [usize; 4] = [7, 8, 14, 15];

const SHORT_LIST: [Segments; 8] = {
    use Segments as S;
    [S::A, S::B, S::C, S::D, S::E, S::F, S::G, S::DP]
};
pub const LONG_LIST: [Segments; MAX_LIST] = {
    use Segments as S;
    [S::A, S::B, S::C, S::D, S::E, S::F, S::G1, S::G2, S::H, S::J, S::K, S::L, S::M, S::N, S::DP]
};

/// The segments that a list of this length gives.
pub fn list(len: usize) -> &'static [Segments] {
    if len <= SHORT_LIST.len() { &SHORT_LIST[..len] } else { &LONG_LIST[..len] }
}

/// The LED of each segment in [`LONG_LIST`].
#[derive(Clone)]
pub struct Digit {
    pub index: usize,
    leds: [Option<Led>; MAX_LIST],
}

impl Digit {
    pub fn new(map: &PanelMap<'_>, index: usize) -> Self {
        let find = |wanted| map.digit(index).find(|(_, segments)| segments.intersects(wanted));
        // To the driver, a lone half of the middle bar is all of it.
        let whole_bar = |segment| find(Segments::G).filter(|_| Segments::G.contains(segment));
        let leds = LONG_LIST.map(|segment| Some(find(segment).or_else(|| whole_bar(segment))?.0));
        Self { index, leds }
    }

    pub fn led(&self, segment: Segments) -> Option<Led> {
        self.segments().find(|&(other, _)| segment.contains(other)).map(|(_, led)| led)
    }

    /// The grid, bit or address that most of its LEDs are on.
    pub fn line(&self, common: Common) -> u8 {
        most_frequent(self.segments().map(|(_, led)| common.split(led).0)).unwrap_or(0)
    }

    /// `None` if the digit lacks a segment of a list of that length.
    pub fn as_list(&self, len: usize) -> Option<LedList> {
        list(len).iter().map(|&segment| self.led(segment)).collect()
    }

    /// A call for each LED that is not where the list `expected` has it.
    pub fn exceptions_to(&self, expected: LedList) -> impl Iterator<Item = Call> {
        let mut done = Segments::empty();
        self.segments().filter_map(move |(segment, led)| {
            let actual = segments_on(led, self.segments());
            let listed = list(expected.len()).iter().copied().zip(expected.iter().copied());
            // In a list, only the inner segments and g may share an LED. The driver refuses any
            // other LED that is listed twice.
            let fits_a_list = actual == segment || (INNER | Segments::G).contains(actual);
            let is_expected = fits_a_list && segments_on(led, listed).contains(actual);
            let is_new = !done.contains(segment);
            done |= actual;
            (is_new && !is_expected).then_some(Call::Segment(self.index, actual, led))
        })
    }

    fn segments(&self) -> impl Iterator<Item = (Segments, Led)> + Clone {
        LONG_LIST.iter().zip(&self.leds).filter_map(|(&segment, &led)| Some((segment, led?)))
    }
}

fn segments_on(led: Led, all: impl Iterator<Item = (Segments, Led)>) -> Segments {
    all.filter(|&(_, other)| other == led).map(|(segment, _)| segment).collect()
}

pub fn most_frequent(lines: impl Iterator<Item = u8> + Clone) -> Option<u8> {
    lines.clone().max_by_key(|&line| lines.clone().filter(|&other| other == line).count())
}
