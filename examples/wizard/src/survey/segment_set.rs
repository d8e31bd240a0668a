use core::array;
use core::ops::{BitAnd, BitOr, Sub};

use ht1628::Segments;

use crate::panel_map::{MAX_DIGITS, Thing};

/// Some of the segments of each digit.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct SegmentSet([Segments; MAX_DIGITS]);

impl SegmentSet {
    pub fn add(&mut self, digits: impl IntoIterator<Item = usize>, segments: Segments) {
        for digit in digits {
            self.0[digit] |= segments;
        }
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn count(self) -> usize {
        self.0.iter().map(|segments| segments.iter().count()).sum()
    }

    /// One thing for each digit that has segments here.
    pub fn things<'a>(self) -> impl Iterator<Item = Thing<'a>> {
        let digits = self.0.into_iter().enumerate().filter(|(_, segments)| !segments.is_empty());
        digits.map(|(digit, segments)| Thing::Segments(digit, segments))
    }

    fn combine(self, other: Self, operation: impl Fn(Segments, Segments) -> Segments) -> Self {
        Self(array::from_fn(|digit| operation(self.0[digit], other.0[digit])))
    }
}

/// Colons and icons are left out.
impl<'a> FromIterator<Thing<'a>> for SegmentSet {
    fn from_iter<I: IntoIterator<Item = Thing<'a>>>(things: I) -> Self {
        let mut set = Self::default();
        for thing in things {
            if let Thing::Segments(digit, segments) = thing {
                set.add([digit], segments);
            }
        }
        set
    }
}

impl BitOr for SegmentSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.combine(other, Segments::union)
    }
}

impl BitAnd for SegmentSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.combine(other, Segments::intersection)
    }
}

impl Sub for SegmentSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, Segments::difference)
    }
}
