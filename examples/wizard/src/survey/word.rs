//! The words in which the user says what is lit.

use core::fmt;

use ht1628::Segments;

use crate::panel_map::{Digits, INNER, Name, SegmentNames, Thing};

/// Longer names come first, so that "dp" is not read as "d".
const SEGMENT_NAMES: [(&str, Segments); 16] = [
    ("dp", Segments::DP),
    ("g1", Segments::G1),
    ("g2", Segments::G2),
    ("a", Segments::A),
    ("b", Segments::B),
    ("c", Segments::C),
    ("d", Segments::D),
    ("e", Segments::E),
    ("f", Segments::F),
    ("g", Segments::G),
    ("h", Segments::H),
    ("j", Segments::J),
    ("k", Segments::K),
    ("l", Segments::L),
    ("m", Segments::M),
    ("n", Segments::N),
];

/// Digits from `first` to `last`, both included.
#[derive(Clone, Copy)]
pub struct Span {
    pub first: usize,
    pub last: usize,
}

#[derive(Clone, Copy)]
pub enum Word<'a> {
    /// "none"
    Nothing,
    /// "+"
    More,
    /// "2" or "1-3"
    WholeDigits(Span),
    /// "a"
    InEveryDigit(Segments),
    /// "2a", "2bc" or "1-3dp"
    InDigits(Span, Segments),
    /// "2:" or "wifi"
    Named(Thing<'a>),
}

/// Why an answer cannot be understood.
#[derive(Clone, Copy)]
pub enum Unclear<'a> {
    Empty,
    NoSuchDigit(&'a str),
    NoSuchSegment(&'a str),
    Needs14Segments(&'a str),
    WhichColon,
    WhichPoint,
    NothingAndSomething,
    NotOneLed,
}

pub fn is_any_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

pub fn means_nothing(text: &str) -> bool {
    is_any_of(text, &["none", "nothing", "no"])
}

pub fn words(text: &str, digits: Digits) -> impl Iterator<Item = Result<Word<'_>, Unclear<'_>>> {
    // Every second piece is between quotes, and so is a name whatever it looks like.
    let pieces = text.split('"').zip([false, true].into_iter().cycle());
    pieces.flat_map(move |(piece, is_quoted)| {
        let (name, rest) = if is_quoted { (piece.trim(), "") } else { ("", piece) };
        let icon = (!name.is_empty()).then_some(Ok(Word::Named(Thing::Icon(Name(name)))));
        let others = rest.split([' ', ',']).flat_map(split_off_plus);
        let others = others.filter(|word| !is_any_of(word, &["", "and", "digit", "segment"]));
        icon.into_iter().chain(others.map(move |word| Word::parse(word, digits)))
    })
}

/// "2+" and "a+" are two words each, but "vol+" is a name.
fn split_off_plus(word: &str) -> [&str; 2] {
    match word.strip_suffix('+') {
        Some(rest) if rest.len() == 1 || starts_with_number(rest) => [rest, "+"],
        _ => [word, ""],
    }
}

fn starts_with_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit())
}

impl<'a> Word<'a> {
    fn parse(word: &'a str, digits: Digits) -> Result<Self, Unclear<'a>> {
        let is_segment = SEGMENT_NAMES.iter().any(|(name, _)| name.eq_ignore_ascii_case(word));
        let is_letter = matches!(word.as_bytes(), [only] if only.is_ascii_alphabetic());
        let icon = Self::Named(Thing::Icon(Name(word)));
        match word {
            "+" => Ok(Self::More),
            _ if word == "-" || means_nothing(word) => Ok(Self::Nothing),
            _ if digits.count == 0 => Ok(icon),
            _ if is_any_of(word, &[":", "colon"]) => Err(Unclear::WhichColon),
            _ if is_any_of(word, &[".", "point", "points", "dot", "dots"]) => {
                Err(Unclear::WhichPoint)
            }
            _ if starts_with_number(word) => Self::parse_numbered(word, digits),
            _ if is_segment || is_letter => segments(word, word, digits).map(Self::InEveryDigit),
            _ => Ok(icon),
        }
    }

    fn parse_numbered(word: &'a str, digits: Digits) -> Result<Self, Unclear<'a>> {
        let rest = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
        let numbers = &word[..word.len() - rest.len()];
        let span = Span::parse(numbers, digits).ok_or(Unclear::NoSuchDigit(word))?;
        match rest {
            "" => Ok(Self::WholeDigits(span)),
            ":" if span.first == span.last => Ok(Self::Named(Thing::Colon(span.first))),
            ":" => Err(Unclear::WhichColon),
            "." => Err(Unclear::WhichPoint),
            _ => segments(rest, word, digits).map(|segments| Self::InDigits(span, segments)),
        }
    }
}

/// Reads a run of segment names, such as "adeg". `text` is the end of `word`.
fn segments<'a>(mut text: &str, word: &'a str, digits: Digits) -> Result<Segments, Unclear<'a>> {
    let (mut found, mut needs_14) = (Segments::empty(), false);
    while !text.is_empty() {
        let next = SEGMENT_NAMES.iter().find(|(name, _)| {
            text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name))
        });
        let &(name, segment) = next.ok_or(Unclear::NoSuchSegment(word))?;
        needs_14 |= INNER.contains(segment) || [Segments::G1, Segments::G2].contains(&segment);
        found |= segment;
        text = &text[name.len()..];
    }
    if needs_14 && !digits.have_14_segments {
        Err(Unclear::Needs14Segments(word))
    } else {
        Ok(found)
    }
}

impl Span {
    fn parse(text: &str, digits: Digits) -> Option<Self> {
        let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        let (first, last) = (index(first)?, index(last)?);
        (first <= last && last < digits.count).then_some(Self { first, last })
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.first + 1, self.last + 1) {
            (first, last) if first == last => write!(f, "digit {first}"),
            (first, last) => write!(f, "digits {first} to {last}"),
        }
    }
}

impl fmt::Display for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Nothing => f.write_str("nothing"),
            Self::More => f.write_str("something to ask about LED by LED"),
            Self::WholeDigits(span) => write!(f, "all of {span}"),
            Self::InEveryDigit(segments) => write!(f, "{} of every digit", SegmentNames(segments)),
            Self::InDigits(span, segments) => write!(f, "{} of {span}", SegmentNames(segments)),
            Self::Named(thing) => thing.fmt(f),
        }
    }
}

impl fmt::Display for Unclear<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const OR_ICON: &str = "If it is the name of an icon, put it in quotes.";
        match self {
            Self::Empty => f.write_str("Type what is lit, or none if the panel is dark."),
            Self::NoSuchDigit(word) => write!(
                f,
                "{word} is not a digit of this panel. Give a digit's place, not what it shows:\n\
                 1 is the leftmost. To change the number of digits, type redo 2.\n{OR_ICON}"
            ),
            Self::NoSuchSegment(word) => {
                write!(f, "{word} is not a segment in the drawing.\n{OR_ICON}")
            }
            Self::Needs14Segments(word) => write!(
                f,
                "{word} is not a segment in the drawing. If the digits have diagonal segments,\n\
                 type redo 2 and add an x. {OR_ICON}"
            ),
            Self::WhichColon => f.write_str("Say which digit the colon follows, like this: 2:"),
            Self::WhichPoint => f.write_str(
                "A point is called dp. Type 2dp for the point after digit 2, dp for every point,\n\
                 or just 2 if all of digit 2 is lit.",
            ),
            Self::NothingAndSomething => f.write_str("Type either none, or what is lit."),
            Self::NotOneLed => f.write_str(
                "Only one LED is on, so name one thing: 2a, 2dp, 2:, an icon, or none.\n\
                 If it lights several segments of a digit, join them: 1bc.",
            ),
        }
    }
}
