//! What each piece of an answer means by itself.

use ht1628::Segments;

use super::pieces::{Piece, Pieces, starts_with_number};
use super::unclear::Unclear;
use super::vocabulary::{
    BOTTOM, COUNTED, DIGIT, EXCEPT, FAINT, FILLERS, LEFT, MIDDLE, NOTHING, ORDINALS, POINT, RIGHT,
    SEGMENT_NAMES, TO, TOP, is_any_of, number, position,
};
use super::word::{DigitSet, Word};
use crate::panel_map::{Digits, INNER, Name};

#[derive(Clone, Copy)]
pub enum Token<'a> {
    /// It needs no other token.
    Word(Word<'a>),
    /// "2", "1-3" or "second"
    Digits(DigitSet),
    /// "a" or "top left"
    Segments(Segments),
    /// "but"
    Except(&'a str),
}

#[derive(Clone)]
pub struct Tokens<'a> {
    pub pieces: Pieces<'a>,
    pub digits: Digits,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Result<Token<'a>, Unclear<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let token = match self.pieces.next()? {
                Piece::Quoted(name) => Ok(Some(Token::Word(Word::QuotedName(Name(name))))),
                Piece::Bare(word) => self.read(word),
            };
            if let Some(token) = token.transpose() {
                return Some(token);
            }
        }
    }
}

impl<'a> Tokens<'a> {
    /// `None` for a word that adds nothing.
    fn read(&mut self, word: &'a str) -> Result<Option<Token<'a>>, Unclear<'a>> {
        let is = |words| is_any_of(word, words);
        let count = self.digits.count;
        let word = match word {
            "+" => Word::More,
            _ if is(NOTHING) || is(&["n"]) && !self.digits.have_14_segments => Word::Nothing,
            _ if is(&["dead"]) => Word::Dead,
            _ if is(FAINT) => return Err(Unclear::Faint),
            _ if is(&["all"]) && self.pieces.clone().next_as(number) == Some(count) => {
                return Err(Unclear::Count);
            }
            _ if is(FILLERS) => return Ok(None),
            _ if count == 0 => Word::BareName(Name(word)),
            _ => return self.read_about_digits(word),
        };
        Ok(Some(Token::Word(word)))
    }

    fn read_about_digits(&mut self, word: &'a str) -> Result<Option<Token<'a>>, Unclear<'a>> {
        let is = |words| is_any_of(word, words);
        let is_letter = matches!(word.as_bytes(), [only] if only.is_ascii_alphabetic());
        let token = if is(&[":", "colon"]) {
            let only_place = (self.digits.count == 2).then_some(0);
            let digit = self.read_after().or(only_place).ok_or(Unclear::WhichColon)?;
            Token::Word(Word::Colon(digit))
        } else if is(POINT) {
            let digit = self.read_after().ok_or(Unclear::WhichPoint)?;
            Token::Word(Word::InDigits(DigitSet::from_iter([digit]), Segments::DP))
        } else if is(EXCEPT) {
            Token::Except(word)
        } else if is(DIGIT) {
            let next = self.pieces.next_as(|next| is_numbered(next).then_some(next));
            return next.map(|next| self.read_numbered(next)).transpose();
        } else if let Some(rest) = after_digit(word) {
            self.read_numbered(rest)?
        } else if let Some(place) = ordinal(word) {
            Token::Digits(self.span(place, place).ok_or(Unclear::NoSuchDigit(word))?)
        } else if number(word).is_some() && self.is_before_counted_thing() {
            return Err(Unclear::Count);
        } else if is_numbered(word) {
            self.read_numbered(word)?
        } else if is_letter || is(&["dp", "g1", "g2"]) {
            Token::Segments(self.segments(word, word)?)
        } else if let Some(token) = self.read_place(word).or_else(|| self.read_reversed(word)) {
            token?
        } else {
            Token::Word(Word::BareName(Name(word)))
        };
        Ok(Some(token))
    }

    /// "after 2" or "after digit 2". Gives that digit, which counts from 0.
    fn read_after(&mut self) -> Option<usize> {
        let mut ahead = self.pieces.clone();
        ahead.skip_any_of(&["after"]).then(|| ahead.skip_any_of(DIGIT))?;
        let digit = ahead.next_as(number)?.checked_sub(1)?;
        (digit < self.digits.count).then_some(digit).inspect(|_| self.pieces = ahead)
    }

    fn is_before_counted_thing(&self) -> bool {
        let mut ahead = self.pieces.clone();
        let noun = ahead.next_as(Some).unwrap_or_default();
        // "2 segment a" is about digit 2.
        is_any_of(noun, COUNTED) || is_any_of(noun, &["segment"]) && ahead.next().is_none()
    }

    /// "2", "two", "1-3", "1 to 3", "2:" or "2bc".
    fn read_numbered(&mut self, word: &'a str) -> Result<Token<'a>, Unclear<'a>> {
        if let Some(first) = number(word) {
            let mut ahead = self.pieces.clone();
            let last = if ahead.skip_any_of(TO) { ahead.next_as(number) } else { None };
            if last.is_some() {
                self.pieces = ahead;
            }
            let digits = self.span(first, last.unwrap_or(first));
            return digits.map(Token::Digits).ok_or(Unclear::NoSuchDigit(word));
        }
        let rest = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
        let numbers = word[..word.len() - rest.len()].trim_end_matches('-');
        let (first, last) = numbers.split_once('-').unwrap_or((numbers, numbers));
        let places = number(first).zip(number(last));
        let (first, last) = places.ok_or(Unclear::NoSuchDigit(word))?;
        let digits = self.span(first, last).ok_or(Unclear::NoSuchDigit(word))?;
        match rest {
            "" => Ok(Token::Digits(digits)),
            ":" if first == last => Ok(Token::Word(Word::Colon(first - 1))),
            ":" => Err(Unclear::WhichColon),
            "." => Err(Unclear::WhichPoint),
            _ => Ok(Token::Word(Word::InDigits(digits, self.segments(rest, word)?))),
        }
    }

    /// "top", "lower left", "top-right" or "last digit".
    fn read_place(&mut self, word: &'a str) -> Option<Result<Token<'a>, Unclear<'a>>> {
        let (first, joined) = word.split_once('-').unwrap_or((word, ""));
        let mut is_followed_by = |words| match joined {
            "" => self.pieces.skip_any_of(words),
            _ => is_any_of(joined, words),
        };
        let (straight, left, right) = match first {
            _ if is_any_of(first, TOP) => (Segments::A, Segments::F, Segments::B),
            _ if is_any_of(first, BOTTOM) => (Segments::D, Segments::E, Segments::C),
            _ if is_any_of(word, MIDDLE) && !is_followed_by(DIGIT) => {
                return Some(Ok(Token::Segments(Segments::G)));
            }
            _ if is_any_of(word, LEFT) && is_followed_by(DIGIT) => {
                return self.span(1, 1).map(Token::Digits).map(Ok);
            }
            _ if is_any_of(word, RIGHT) && is_followed_by(DIGIT) => {
                return self.span(self.digits.count, self.digits.count).map(Token::Digits).map(Ok);
            }
            _ if [LEFT, MIDDLE, RIGHT].iter().any(|words| is_any_of(word, words)) => {
                return Some(Err(Unclear::Vague(word)));
            }
            _ => return None,
        };
        let segment = match joined {
            _ if is_followed_by(LEFT) => left,
            _ if is_followed_by(RIGHT) => right,
            "" => straight,
            _ => return None,
        };
        Some(Ok(Token::Segments(segment)))
    }

    /// "a2" or "dp2".
    fn read_reversed(&self, word: &'a str) -> Option<Result<Token<'a>, Unclear<'a>>> {
        let (name, place) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
        let place = number(place)?;
        let (digits, segment) = (self.span(place, place)?, self.segments(name, word).ok()?);
        match segment {
            // "d2" may be short for "digit 2".
            Segments::D => Some(Err(Unclear::Vague(word))),
            // "cd1" is more likely a name.
            _ if segment.iter().count() > 1 => None,
            _ => Some(Ok(Token::Word(Word::InDigits(digits, segment)))),
        }
    }

    /// `first` and `last` count from 1.
    fn span(&self, first: usize, last: usize) -> Option<DigitSet> {
        let is_on_panel = 1 <= first && first <= last && last <= self.digits.count;
        is_on_panel.then(|| (first - 1..last).collect())
    }

    /// `text` is a part of `word`.
    fn segments(&self, text: &str, word: &'a str) -> Result<Segments, Unclear<'a>> {
        let found = segments_named(text).ok_or(Unclear::NoSuchSegment(word))?;
        let is_half = found.intersects(Segments::G) && !found.contains(Segments::G);
        if (is_half || found.intersects(INNER)) && !self.digits.have_14_segments {
            return Err(Unclear::Needs14Segments(word));
        }
        Ok(found)
    }
}

/// Reads a run of segment names, such as "adeg".
pub fn segments_named(mut text: &str) -> Option<Segments> {
    let mut found = Segments::empty();
    while !text.is_empty() {
        let &(name, segment) = SEGMENT_NAMES.iter().find(|(name, _)| starts_with(text, name))?;
        found |= segment;
        text = &text[name.len()..];
    }
    Some(found)
}

fn starts_with(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

fn is_numbered(word: &str) -> bool {
    starts_with_number(word) || number(word).is_some()
}

/// The "2" of "digit2".
fn after_digit(word: &str) -> Option<&str> {
    let prefix = DIGIT.iter().find(|prefix| starts_with(word, prefix))?;
    Some(&word[prefix.len()..]).filter(|rest| starts_with_number(rest))
}

/// "second" or "2nd".
fn ordinal(word: &str) -> Option<usize> {
    position(word, ORDINALS).map(|index| index + 1).or_else(|| {
        let (digits, ending) = word.split_at_checked(word.len().checked_sub(2)?)?;
        digits.parse().ok().filter(|_| is_any_of(ending, &["st", "nd", "rd", "th"]))
    })
}
