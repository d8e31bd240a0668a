//! One answer to "What is lit?", understood.

use core::fmt;
use core::ops::Range;

use ht1628::Segments;

use super::segment_set::SegmentSet;
use crate::leds::Probe;
use crate::panel_map::{Digits, Name, Thing};
use crate::words::{Unclear, Word, words};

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
    /// The user typed "dead": the LED has that place, but does not light.
    pub is_dead: bool,
    pub text: &'a str,
    has_names: bool,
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
            is_dead: false,
            text: "",
            has_names: false,
            digits,
            is_one_name: false,
        }
    }

    pub fn parse(text: &'a str, probe: Probe, digits: Digits) -> Result<Self, Unclear<'a>> {
        if matches!(probe, Probe::Led(_)) {
            return Self::of_one_led(text, digits);
        }
        let seen = Self::read(text, digits)?;
        if seen.is_dead && !seen.is_dark() { Err(Unclear::DeadAmongOthers) } else { Ok(seen) }
    }

    pub fn of_one_led(text: &'a str, digits: Digits) -> Result<Self, Unclear<'a>> {
        let seen = Self::read(text, digits)?;
        let is_icon = |word: Word<'_>| matches!(word.named(), Some(Thing::Icon(_)));
        if seen.implied.is_empty() && !seen.has_more && seen.things().count() <= 1 {
            Ok(seen)
        } else if seen.words().all(is_icon) {
            // One LED is not two icons, so "fan low" needs no quotes here.
            Ok(Self { is_one_name: true, ..seen })
        } else {
            Err(Unclear::NotOneLed)
        }
    }

    fn read(text: &'a str, digits: Digits) -> Result<Self, Unclear<'a>> {
        let (mut seen, mut says_nothing) = (Self { text, ..Self::nothing(digits) }, false);
        for word in words(text, digits) {
            says_nothing |= matches!(word?, Word::Nothing);
            seen.add(word?);
        }
        match (says_nothing, seen.is_dark()) {
            (false, true) if text.is_empty() => Err(Unclear::Empty),
            (false, true) if !seen.is_dead => Err(Unclear::Vague(text)),
            (true, false) => Err(Unclear::NothingAndSomething),
            _ => Ok(seen),
        }
    }

    pub fn is_dark(&self) -> bool {
        self.segments().is_empty() && !self.has_more && !self.has_names
    }

    pub fn segments(&self) -> SegmentSet {
        self.exact | self.implied
    }

    pub fn has_any_of(&self, segments: SegmentSet) -> bool {
        !(self.segments() & segments).is_empty()
    }

    /// The colons and icons. Unlike a segment, each may have several LEDs.
    pub fn named(&self) -> impl Iterator<Item = Thing<'a>> + use<'a> {
        self.has_names.then(|| self.words()).into_iter().flatten().filter_map(Word::named)
    }

    /// The segments that were given with their digit, and the colons and icons.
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

    /// Whether `other` names exactly most of the segments that this implies with a "2" or an "a".
    pub fn is_overruled_by(&self, other: &Self) -> bool {
        let is_mostly_named = |digits: Range<usize>, segments| {
            let mut group = SegmentSet::default();
            group.add(digits, segments);
            2 * (group & other.exact).count() > group.count()
        };
        self.words().any(|word| match word {
            Word::WholeDigits { digits, except } => digits
                .iter()
                .any(|digit| is_mostly_named(digit..digit + 1, self.digits.strokes() - except)),
            Word::InEveryDigit(segments) => is_mostly_named(0..self.digits.count, segments),
            _ => false,
        })
    }

    fn words(&self) -> impl Iterator<Item = Word<'a>> + use<'a> {
        let name = self.is_one_name.then_some(Word::BareName(Name(self.text)));
        let rest = if self.is_one_name { "" } else { self.text };
        name.into_iter().chain(words(rest, self.digits).flatten())
    }

    fn add(&mut self, word: Word<'a>) {
        match word {
            Word::Nothing => {}
            Word::Dead => self.is_dead = true,
            Word::More => self.has_more = true,
            Word::Colon(_) | Word::BareName(_) | Word::QuotedName(_) => self.has_names = true,
            Word::WholeDigits { digits, except } => {
                self.implied.add(digits.iter(), (self.digits.strokes() | Segments::DP) - except);
            }
            Word::InEveryDigit(segments) if self.digits.count == 1 => self.exact.add([0], segments),
            Word::InEveryDigit(segments) => self.implied.add(0..self.digits.count, segments),
            Word::InDigits(digits, segments) => self.exact.add(digits.iter(), segments),
        }
        if let Word::InEveryDigit(segments) | Word::InDigits(_, segments) = word {
            self.names_a_point |= segments.contains(Segments::DP);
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
