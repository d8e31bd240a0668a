use core::fmt;

/// A set of the segments of one digit. The set that shows a character is that character's *glyph*.
///
/// ```text
///   ---A---       ---A---
///  |       |     |\  |  /|
///  F       B     F H J K B
///  |       |     |  \|/  |
///   ---G---       -G1-G2-    : COLON
///  |       |     |  /|\  |
///  E       C     E N M L C
///  |       |     |/  |  \|
///   ---D---       ---D---    . DP
/// ```
///
/// On a 7-segment digit, the low byte is the usual `DP G F E D C B A`, so
/// `Segments::from_bits_retain(0x3F)` is a zero.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Segments(u16);

bitflags::bitflags! {
    impl Segments: u16 {
        /// Top.
        const A = 1 << 0;
        /// Upper right.
        const B = 1 << 1;
        /// Lower right.
        const C = 1 << 2;
        /// Bottom.
        const D = 1 << 3;
        /// Lower left.
        const E = 1 << 4;
        /// Upper left.
        const F = 1 << 5;
        /// The whole middle bar.
        const G = Self::G1.bits() | Self::G2.bits();
        /// The left half of the middle bar. Where the bar is one LED, either half lights it.
        const G1 = 1 << 6;
        /// The decimal point after the digit.
        const DP = 1 << 7;
        /// The right half of the middle bar.
        const G2 = 1 << 8;
        /// Upper left diagonal.
        const H = 1 << 9;
        /// Upper vertical.
        const J = 1 << 10;
        /// Upper right diagonal.
        const K = 1 << 11;
        /// Lower right diagonal.
        const L = 1 << 12;
        /// Lower vertical.
        const M = 1 << 13;
        /// Lower left diagonal.
        const N = 1 << 14;
        /// The colon after the digit.
        const COLON = 1 << 15;
    }
}

impl Segments {
    pub(crate) const SEVEN: Self = Self::named(b"abcdefg");
    /// The segments that only a 14-segment digit has.
    pub(crate) const INNER: Self = Self::named(b"hjklmn");
    /// The marks: the point and the colon, which sit between digits.
    pub(crate) const MARKS: Self = Self::DP.union(Self::COLON);

    /// If the set has one half of the middle bar, this adds the other half.
    pub(super) fn with_whole_bar(self) -> Self {
        if self.intersects(Self::G) { self | Self::G } else { self }
    }

    /// Reads a set from segment letters. `1` and `2` are the halves of `g`, and `.` is the point.
    pub(crate) const fn named(mut letters: &[u8]) -> Self {
        let mut segments = Self::empty();
        while let [letter, rest @ ..] = letters {
            segments = segments.union(match letter {
                b'a'..=b'f' => Self(1 << (*letter - b'a')),
                b'g' => Self::G,
                b'1' => Self::G1,
                b'2' => Self::G2,
                b'h' => Self::H,
                b'j'..=b'n' => Self(Self::J.0 << (*letter - b'j')),
                b'.' => Self::DP,
                _ => Self::empty(),
            });
            letters = rest;
        }
        segments
    }
}

impl fmt::Debug for Segments {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Segments(")?;
        bitflags::parser::to_writer(self, &mut *f)?;
        f.write_str(")")
    }
}
