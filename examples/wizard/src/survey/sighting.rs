//! One answer to "What is lit?", understood.

use core::fmt;
use core::ops::Range;

use ht1628::Segments;

use super::segment_set::SegmentSet;
use super::word::{Unclear, Word, words};
use crate::leds::Probe;
use crate::panel_map::{Digits, Name, Thing};

#[derive(Clone, Copy)]
pub struct Sighting<'a> {
    /// Segments that were given with their digit, as in "2a".
    pub exact: SegmentSet,
    /// Segments that "2" or "a" stand for. People say so even where a digit lacks some of them.
    pub implied: SegmentSet,
    /// The user typed "+": other things are lit too.
    pub has_more: bool,
    /// A point was given as "dp", and not only implied by its digit.
    pub names_a_point: bool,
    text: &'a str,
    digits: Digits,
    /// All of `text` is the name of one icon.
    is_one_name: bool,
}

impl<'a> Sighting<'a> {
    pub fn nothing(digits: Digits) -> Self {
        Self {
            exact: SegmentSet::default(),
            implied: SegmentSet::default(),
            has_more: false,
            names_a_point: false,
            text: "",
            digits,
            is_one_name: false,
        }
    }

    pub fn parse(text: &'a str, probe: Probe, digits: Digits) -> Result<Self, Unclear<'a>> {
        let mut sighting = Self { text, ..Self::nothing(digits) };
        words(text, digits).try_for_each(|word| word.map(|word| sighting.add(word)))?;
        let says_nothing = sighting.words().any(|word| matches!(word, Word::Nothing));
        match (says_nothing, sighting.is_dark()) {
            (false, true) => Err(Unclear::Empty),
            (true, false) => Err(Unclear::NothingAndSomething),
            _ if matches!(probe, Probe::Led(_)) => sighting.of_one_led(),
            _ => Ok(sighting),
        }
    }

    pub fn is_dark(&self) -> bool {
        self.segments().is_empty() && !self.has_more && self.named().next().is_none()
    }

    pub fn segments(&self) -> SegmentSet {
        self.exact | self.implied
    }

    pub fn has_any_of(&self, segments: SegmentSet) -> bool {
        !(self.segments() & segments).is_empty()
    }

    /// The colons and icons. Unlike a segment, each may have several LEDs.
    pub fn named(&self) -> impl Iterator<Item = Thing<'a>> + use<'a> {
        self.words().filter_map(|word| match word {
            Word::Named(thing) => Some(thing),
            _ => None,
        })
    }

    /// All that the user pointed at exactly.
    pub fn things(&self) -> impl Iterator<Item = Thing<'a>> + use<'a> {
        self.exact.things().chain(self.named())
    }

    /// Whether `thing`, or a part of it, can have been lit.
    pub fn allows(&self, thing: Thing<'a>) -> bool {
        let is_listed = match thing {
            Thing::Segments(..) => self.has_any_of(SegmentSet::from_iter([thing])),
            _ => self.named().any(|word| stands_for(word, thing)),
        };
        is_listed || self.has_more
    }

    /// Whether `other` names most of a digit, or of a segment of every digit, that this implies.
    pub fn is_overruled_by(&self, other: &Self) -> bool {
        let is_mostly_named = |digits: Range<usize>, segments| {
            let mut group = SegmentSet::default();
            group.add(digits, segments);
            2 * (group & other.exact).count() > group.count()
        };
        self.words().any(|word| match word {
            Word::WholeDigits(span) => (span.first..=span.last)
                .any(|digit| is_mostly_named(digit..digit + 1, self.digits.strokes())),
            Word::InEveryDigit(segments) => is_mostly_named(0..self.digits.count, segments),
            _ => false,
        })
    }

    fn words(&self) -> impl Iterator<Item = Word<'a>> + use<'a> {
        let name = self.is_one_name.then_some(Word::Named(Thing::Icon(Name(self.text))));
        let rest = if self.is_one_name { "" } else { self.text };
        name.into_iter().chain(words(rest, self.digits).flatten())
    }

    fn add(&mut self, word: Word<'a>) {
        match word {
            Word::Nothing | Word::Named(_) => {}
            Word::More => self.has_more = true,
            Word::WholeDigits(span) => {
                self.implied.add(span.first..=span.last, self.digits.strokes() | Segments::DP);
            }
            Word::InEveryDigit(segments) if self.digits.count == 1 => self.exact.add([0], segments),
            Word::InEveryDigit(segments) => self.implied.add(0..self.digits.count, segments),
            Word::InDigits(span, segments) => self.exact.add(span.first..=span.last, segments),
        }
        if let Word::InEveryDigit(segments) | Word::InDigits(_, segments) = word {
            self.names_a_point |= segments.contains(Segments::DP);
        }
    }

    fn of_one_led(self) -> Result<Self, Unclear<'a>> {
        let is_icon = |word| matches!(word, Word::Named(Thing::Icon(_)));
        if self.implied.is_empty() && !self.has_more && self.things().count() <= 1 {
            Ok(self)
        } else if self.words().all(is_icon) {
            // One LED is not two icons, so "fan low" needs no quotes here.
            Ok(Self { is_one_name: true, ..self })
        } else {
            Err(Unclear::NotOneLed)
        }
    }
}

/// Whether `word` is `thing`, or one word of its name: "fan low" is easily typed without quotes.
pub fn stands_for(word: Thing<'_>, thing: Thing<'_>) -> bool {
    match (word, thing) {
        (Thing::Icon(word), Thing::Icon(name)) => {
            word == name || name.0.split(' ').any(|part| Name(part) == word)
        }
        _ => word == thing,
    }
}

/// In plain words, so that the user sees how the answer was understood.
impl fmt::Display for Sighting<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, word) in self.words().enumerate() {
            write!(f, "{}{word}", if index == 0 { "" } else { ", " })?;
        }
        Ok(())
    }
}
