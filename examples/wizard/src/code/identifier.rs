//! Turns whatever users type into distinct names for constants.
//!
//! They are all in capitals, so none is a keyword or the name of an imported item.

use core::fmt::Write;

use heapless::{String, Vec};

use crate::journal::MAX_KEYS;
use crate::leds::MAX_LEDS;
use crate::panel_map::Name;

/// A longer name is cut to this.
const MAX_STEM: usize = 24;

/// It has room for a stem, with "ICON_" before it and "_KEY" or a number after it.
pub type Identifier = String<{ MAX_STEM + 10 }>;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Icon,
    Key,
}

/// The identifiers that have been given out.
#[derive(Default)]
pub struct Identifiers(Vec<Identifier, { MAX_LEDS + MAX_KEYS }>);

impl Identifiers {
    pub fn all(&self) -> &[Identifier] {
        &self.0
    }

    pub fn add(&mut self, name: &str, kind: Kind) -> Identifier {
        let stem = stem_of(name);
        let word = if kind == Kind::Icon { "ICON" } else { "KEY" };
        let (prefix, separator) = match stem.chars().next() {
            None => (word, ""),
            Some('0'..='9') => (word, "_"),
            Some(_) => ("", ""),
        };
        let mut identifier = Identifier::new();
        _ = write!(identifier, "{prefix}{separator}{stem}");
        let plain_len = identifier.len();

        // A key often has the name of the lamp beside it.
        if kind == Kind::Key && prefix.is_empty() && self.is_taken(&identifier) {
            _ = identifier.push_str("_KEY");
        }
        let mut number = 2;
        while self.is_taken(&identifier) {
            identifier.truncate(plain_len);
            _ = write!(identifier, "_{number}");
            number += 1;
        }
        _ = self.0.push(identifier.clone());
        identifier
    }

    fn is_taken(&self, identifier: &str) -> bool {
        identifier == "PANEL" || self.0.iter().any(|taken| taken == identifier)
    }
}

/// Whether two names give the same identifier, so that one of them needs a suffix.
pub fn are_alike(first: &str, second: &str) -> bool {
    let stem = stem_of(first);
    Name(first) == Name(second) || !stem.is_empty() && stem == stem_of(second)
}

/// The words of `name` in ASCII capitals, joined by underscores.
fn stem_of(name: &str) -> String<MAX_STEM> {
    let mut stem = String::new();
    let mut push = |letter: char| {
        if letter != '_' || !(stem.is_empty() || stem.ends_with('_')) {
            _ = stem.push(letter);
        }
    };
    for (index, character) in name.char_indices() {
        match character {
            '+' => "_PLUS_".chars().for_each(&mut push),
            '-' if index + 1 == name.len() => "_MINUS".chars().for_each(&mut push),
            '%' => "_PERCENT_".chars().for_each(&mut push),
            '°' => "_DEGREES_".chars().for_each(&mut push),
            _ => character.to_uppercase().map(plain_letter).for_each(&mut push),
        }
    }
    stem.truncate(stem.trim_end_matches('_').len());
    stem
}

/// Rust warns of many letters beyond ASCII, so accents are dropped, and other scripts left out.
fn plain_letter(capital: char) -> char {
    match capital {
        'A'..='Z' | '0'..='9' => capital,
        'À'..='Å' => 'A',
        'Ç' => 'C',
        'È'..='Ë' => 'E',
        'Ì'..='Ï' => 'I',
        'Ñ' => 'N',
        'Ò'..='Ö' | 'Ø' => 'O',
        'Ù'..='Ü' => 'U',
        _ => '_',
    }
}
