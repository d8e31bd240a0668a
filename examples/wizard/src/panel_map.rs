//! What each LED of a panel is.

use core::fmt::{self, Write};

use ht1628::{Led, Segments};

use crate::leds::{LedSet, MAX_LEDS, every_led, index_of};

/// The largest chip has LEDs for 18 whole digits. Its last two LEDs can each be a "1".
pub const MAX_DIGITS: usize = 20;

/// If a digit lacks more segments than this, they are taken as not fitted, and not as dead.
const MAX_DEAD: usize = 2;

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

impl Thing<'_> {
    /// Whether they are the same, or have a segment in common.
    pub fn overlaps(self, other: Thing<'_>) -> bool {
        match (self, other) {
            (Self::Segments(digit, segments), Thing::Segments(other_digit, others)) => {
                digit == other_digit && segments.intersects(others)
            }
            _ => self == other,
        }
    }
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
        self.0.iter().try_for_each(|segment| f.write_str(" ").and(write_letters(f, segment)))
    }
}

/// Displays some segments of a digit as the user types them: "2bc".
pub struct ShortName(pub usize, pub Segments);

impl fmt::Display for ShortName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0 + 1).and(write_letters(f, self.1))
    }
}

fn write_letters(f: &mut fmt::Formatter<'_>, segments: Segments) -> fmt::Result {
    let mut letters = segments.iter_names().flat_map(|(name, _)| name.chars());
    letters.try_for_each(|letter| f.write_char(letter.to_ascii_lowercase()))
}

pub struct PanelMap<'a> {
    pub digits: Digits,
    /// The LEDs that have their place in the map, but do not light.
    pub dead: LedSet,
    things: [Option<Thing<'a>>; MAX_LEDS],
}

impl<'a> PanelMap<'a> {
    pub fn new(digits: Digits) -> Self {
        Self { digits, dead: LedSet::default(), things: [None; MAX_LEDS] }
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

    /// The segments that may be dead, each with the LED that it would have.
    ///
    /// That LED is worked out from another digit that is wired in the same way.
    pub fn gaps(&self) -> impl Iterator<Item = (Led, Thing<'a>)> {
        let digits = 0..self.digits.count;
        digits.clone().flat_map(move |digit| {
            let missing = self.missing(digit);
            let has_few_missing = (1..=MAX_DEAD).contains(&missing.iter().count());
            let mut others = digits.clone().filter(|&other| has_few_missing && other != digit);
            let model = others.find_map(|other| {
                let has_them = !self.missing(other).intersects(missing);
                Some((other, self.offset(other, digit).filter(|_| has_them)?))
            });
            model.into_iter().flat_map(move |(other, offset)| {
                self.digit(other).filter_map(move |(led, segments)| {
                    let led = every_led().nth(index_of(led).checked_add_signed(offset)?)?;
                    let is_gap = missing.contains(segments) && !self.used().contains(led);
                    is_gap.then_some((led, Thing::Segments(digit, segments)))
                })
            })
        })
    }

    /// How many bits of RAM lie between a segment of digit `from` and the same segment of digit
    /// `to`. `None` unless that distance is the same for all segments.
    fn offset(&self, from: usize, to: usize) -> Option<isize> {
        let strokes = self.digit(to).filter(|&(_, segments)| segments != Segments::DP);
        let mut offsets = strokes.map(|(led, segments)| {
            let (other, _) = self.digit(from).find(|&(_, others)| others == segments)?;
            Some(index_of(led) as isize - index_of(other) as isize)
        });
        let first = offsets.next()?;
        first.filter(|_| offsets.all(|offset| offset == first))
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
