//! What each LED of a panel is.

use core::fmt;

use ht1628::{Led, Segments};

use crate::leds::{LedSet, MAX_LEDS, every_led, index_of};

/// The largest chip has LEDs for 18 digits, and two more for a "1".
pub const MAX_DIGITS: usize = 20;

/// A to G.
pub const SEVEN: Segments = Segments::from_bits_retain(0x007F).union(Segments::G);
/// What only a 14-segment digit has: H to N.
pub const INNER: Segments = Segments::from_bits_retain(0x7E00);

/// How many digits a panel has, and of which kind.
#[derive(Clone, Copy)]
pub struct Digits {
    pub count: usize,
    pub have_14_segments: bool,
}

impl Digits {
    /// Reads "4", or "4x" for digits of 14 segments.
    pub fn parse(text: &str) -> Option<Self> {
        let number = text.strip_suffix(['x', 'X']);
        let count = number.unwrap_or(text).trim().parse().ok()?;
        (count <= MAX_DIGITS).then_some(Self { count, have_14_segments: number.is_some() })
    }

    /// The segments of a whole digit, without its point.
    pub fn strokes(self) -> Segments {
        if self.have_14_segments { SEVEN | INNER } else { SEVEN }
    }
}

/// What the user calls an icon or a key. Letter case makes no difference.
#[derive(Clone, Copy)]
pub struct Name<'a>(pub &'a str);

impl PartialEq for Name<'_> {
    fn eq(&self, other: &Self) -> bool {
        let lower_case = |name: &Self| name.0.chars().flat_map(char::to_lowercase);
        lower_case(self).eq(lower_case(other))
    }
}

/// What one LED is. Digits count from 0 here, and from 1 in the dialogue.
#[derive(Clone, Copy, PartialEq)]
pub enum Thing<'a> {
    /// One segment of a digit, or several that are tied together.
    Segments(usize, Segments),
    /// The colon after a digit, or one of its dots.
    Colon(usize),
    /// An icon, or one of its LEDs.
    Icon(Name<'a>),
}

impl fmt::Display for Thing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Segments(digit, segments) => {
                write!(f, "{} of digit {}", SegmentNames(segments), digit + 1)
            }
            Self::Colon(digit) => write!(f, "the colon after digit {}", digit + 1),
            Self::Icon(Name(name)) => write!(f, "the icon {name:?}"),
        }
    }
}

/// Displays as "segment a" or "segments b c".
pub struct SegmentNames(pub Segments);

impl fmt::Display for SegmentNames {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.iter().count() == 1 { "segment" } else { "segments" })?;
        for (name, _) in self.0.iter_names() {
            f.write_str(" ")?;
            name.chars().try_for_each(|letter| write!(f, "{}", letter.to_ascii_lowercase()))?;
        }
        Ok(())
    }
}

pub struct PanelMap<'a> {
    pub digits: Digits,
    things: [Option<Thing<'a>>; MAX_LEDS],
}

impl<'a> PanelMap<'a> {
    pub fn new(digits: Digits) -> Self {
        Self { digits, things: [None; MAX_LEDS] }
    }

    pub fn set(&mut self, led: Led, thing: Thing<'a>) {
        self.things[index_of(led)] = Some(thing);
    }

    pub fn iter(&self) -> impl Iterator<Item = (Led, Thing<'a>)> + Clone {
        every_led().zip(&self.things).filter_map(|(led, thing)| Some((led, (*thing)?)))
    }

    pub fn used(&self) -> LedSet {
        self.iter().map(|(led, _)| led).collect()
    }

    pub fn leds_of(&self, wanted: Thing<'a>) -> LedSet {
        self.iter().filter(|&(_, thing)| thing == wanted).map(|(led, _)| led).collect()
    }

    /// Each LED of a digit, its point included, with the segments that it lights.
    pub fn digit(&self, wanted: usize) -> impl Iterator<Item = (Led, Segments)> + Clone {
        self.iter().filter_map(move |(led, thing)| match thing {
            Thing::Segments(digit, segments) if digit == wanted => Some((led, segments)),
            _ => None,
        })
    }

    /// The segments of a digit, with its point and colon, that these LEDs light.
    pub fn segments_among(&self, digit: usize, leds: LedSet) -> Segments {
        let lit = self.iter().filter(|&(led, _)| leds.contains(led));
        lit.map(|(_, thing)| match thing {
            Thing::Segments(of, segments) if of == digit => segments,
            Thing::Colon(after) if after == digit => Segments::COLON,
            _ => Segments::empty(),
        })
        .collect()
    }

    /// The segments that a whole digit has, and this one lacks.
    pub fn missing(&self, digit: usize) -> Segments {
        self.digits.strokes() - self.segments_among(digit, self.used())
    }

    /// Each icon once, with its LEDs.
    pub fn icons(&self) -> impl Iterator<Item = (Name<'a>, LedSet)> + Clone {
        self.iter().filter_map(|(led, thing)| {
            let Thing::Icon(name) = thing else { return None };
            let leds = self.leds_of(thing);
            (leds.iter().next() == Some(led)).then_some((name, leds))
        })
    }
}
