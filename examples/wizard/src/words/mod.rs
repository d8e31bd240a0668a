//! Understands what the user types. No I/O.

mod pieces;
mod tokens;
mod unclear;
mod vocabulary;
mod word;

use core::iter::{self, Peekable};

use ht1628::Segments;

pub use pieces::without_full_stop;
pub use tokens::segments_named;
pub use unclear::Unclear;
pub use vocabulary::{NO, NO_KEY, NOTHING, YES, is_any_of, is_usual_icon, number};
pub use word::Word;

use crate::panel_map::{Digits, MAX_DIGITS};
use pieces::{Piece, Pieces};
use tokens::{Token, Tokens};
use word::DigitSet;

/// Reads an answer to "What is lit?".
pub fn words(text: &str, digits: Digits) -> impl Iterator<Item = Result<Word<'_>, Unclear<'_>>> {
    let mut tokens = Tokens { pieces: Pieces(text), digits }.peekable();
    iter::from_fn(move || {
        let first = *tokens.peek()?;
        if let Ok(Token::Digits(_) | Token::Segments(_)) = first {
            return Some(phrase(&mut tokens, digits));
        }
        tokens.next().map(|token| match token? {
            Token::Word(word) => Ok(word),
            _ => Err(Unclear::Vague(text)),
        })
    })
}

/// Joins some digits and some segments, in either order: "2 a b", "a of 1 and 3" or "2 but c".
fn phrase<'a>(tokens: &mut Peekable<Tokens<'a>>, all: Digits) -> Result<Word<'a>, Unclear<'a>> {
    let digits_first = take_digits(tokens);
    let segments = take_segments(tokens);
    let except = match tokens.next_if(|token| matches!(token, Ok(Token::Except(_)))) {
        Some(Ok(Token::Except(word))) => Some(word),
        _ => None,
    };
    match (digits_first, except) {
        (Some(digits), None) => match segments {
            None => Ok(Word::WholeDigits { digits, except: Segments::empty() }),
            // "2 dp" may be all of digit 2 with its point, or only the point.
            Some(Segments::DP) => Err(Unclear::WhichPoint),
            Some(segments) => Ok(Word::InDigits(digits, segments)),
        },
        (Some(digits), Some(word)) => match (segments, take_segments(tokens)) {
            (None, Some(except)) => Ok(Word::WholeDigits { digits, except }),
            _ => Err(Unclear::Vague(word)),
        },
        (None, _) => match (segments.unwrap_or_default(), except, take_digits(tokens)) {
            (segments, None, None) => Ok(Word::InEveryDigit(segments)),
            (segments, None, Some(digits)) => Ok(Word::InDigits(digits, segments)),
            (segments, Some(word), left_out) => {
                let others = left_out.map(|set| (0..all.count).collect::<DigitSet>().0 & !set.0);
                let others = others.filter(|&bits| bits != 0).ok_or(Unclear::Vague(word))?;
                Ok(Word::InDigits(DigitSet(others), segments))
            }
        },
    }
}

fn take_digits(tokens: &mut Peekable<Tokens<'_>>) -> Option<DigitSet> {
    let mut taken = None;
    while let Some(&Ok(Token::Digits(more))) = tokens.peek() {
        taken.get_or_insert(more).0 |= more.0;
        tokens.next();
    }
    taken
}

fn take_segments(tokens: &mut Peekable<Tokens<'_>>) -> Option<Segments> {
    let mut taken = None;
    while let Some(&Ok(Token::Segments(more))) = tokens.peek() {
        *taken.get_or_insert(more) |= more;
        tokens.next();
    }
    taken
}

/// The pieces of `text` that are not in quotes.
pub fn bare_pieces(text: &str) -> impl Iterator<Item = &str> {
    Pieces(text).filter_map(|piece| match piece {
        Piece::Bare(word) => Some(word),
        Piece::Quoted(_) => None,
    })
}

/// Reads an answer to "How many digits?": "4", "four digits", or "4x" for digits of 14 segments.
pub fn digit_count(text: &str) -> Option<Digits> {
    let mut pieces = bare_pieces(text).filter(|word| !is_any_of(word, &["digit", "digits"]));
    let first = pieces.next()?;
    let with_x = first.strip_suffix(['x', 'X']).and_then(number);
    let count = if is_any_of(first, &["none", "no"]) { 0 } else { number(first).or(with_x)? };
    let have_14_segments = match (pieces.next(), pieces.next()) {
        (None, _) => with_x.is_some(),
        (Some("x" | "X"), None) => true,
        _ => return None,
    };
    (count <= MAX_DIGITS).then_some(Digits { count, have_14_segments })
}
