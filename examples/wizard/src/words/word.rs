//! The things that an answer to "What is lit?" can say.

use core::fmt;

use ht1628::Segments;

use crate::panel_map::{MAX_DIGITS, Name, SegmentNames, Thing};
use crate::text::Numbered;

/// Some digits, which count from 0.
#[derive(Clone, Copy)]
pub struct DigitSet(pub(super) u32);

impl DigitSet {
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        (0..MAX_DIGITS).filter(move |digit| self.0 >> digit & 1 != 0)
    }
}

impl FromIterator<usize> for DigitSet {
    fn from_iter<I: IntoIterator<Item = usize>>(digits: I) -> Self {
        Self(digits.into_iter().fold(0, |bits, digit| bits | 1 << digit))
    }
}

impl fmt::Display for DigitSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Numbered("digit", self.iter().map(|digit| digit + 1)).fmt(f)
    }
}

/// One thing that an answer says, in however many words of English.
#[derive(Clone, Copy)]
pub enum Word<'a> {
    /// "none"
    Nothing,
    /// "dead"
    Dead,
    /// "+"
    More,
    /// "2", "1-3" or "2 but c"
    WholeDigits {
        digits: DigitSet,
        except: Segments,
    },
    /// "a"
    InEveryDigit(Segments),
    /// "2a", "1-3dp" or "top of digit 2"
    InDigits(DigitSet, Segments),
    /// "2:"
    Colon(usize),
    /// Any word that means nothing else, so it may be a slip.
    BareName(Name<'a>),
    QuotedName(Name<'a>),
}

impl<'a> Word<'a> {
    /// The colon or the icon that this is.
    pub fn named(self) -> Option<Thing<'a>> {
        match self {
            Self::Colon(digit) => Some(Thing::Colon(digit)),
            Self::BareName(name) | Self::QuotedName(name) => Some(Thing::Icon(name)),
            _ => None,
        }
    }
}

impl fmt::Display for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Nothing => f.write_str("nothing"),
            Self::Dead => f.write_str("a dead LED"),
            Self::More => f.write_str("something to ask about LED by LED"),
            Self::WholeDigits { digits, except } if except.is_empty() => {
                write!(f, "all of {digits}")
            }
            Self::WholeDigits { digits, except } => {
                write!(f, "all of {digits} but {}", SegmentNames(except))
            }
            Self::InEveryDigit(segments) => write!(f, "{} of every digit", SegmentNames(segments)),
            Self::InDigits(digits, segments) => write!(f, "{} of {digits}", SegmentNames(segments)),
            Self::Colon(digit) => Thing::Colon(digit).fmt(f),
            Self::BareName(name) | Self::QuotedName(name) => Thing::Icon(name).fmt(f),
        }
    }
}
