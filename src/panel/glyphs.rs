//! Chooses the glyph that a digit can form.

use super::digit::Digit;
use super::font::{self, WideFont};
use super::segments::Segments;

/// What a layout's digits need, beyond the 7-segment font. Each part is set only if a digit needs
/// it, so that other panels do not link it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glyphs {
    wide_font: Option<&'static WideFont>,
    for_odd_digits: Option<Choose>,
}

type Choose = fn(&Glyphs, &Digit, char, Option<Segments>) -> Option<Segments>;

impl Glyphs {
    pub(super) const PLAIN: Self = Self { wide_font: None, for_odd_digits: None };

    pub(super) const fn for_digit(digit: &Digit) -> Self {
        if digit.wired.intersects(Segments::INNER) {
            Self { wide_font: Some(&font::FOURTEEN), for_odd_digits: Some(Self::first_that_fits) }
        } else if !digit.is_plain() {
            Self { wide_font: None, for_odd_digits: Some(Self::first_that_fits) }
        } else {
            Self::PLAIN
        }
    }

    /// One that serves the digits of both.
    pub(super) const fn and(self, other: Self) -> Self {
        if self.wide_font.is_some() || other.for_odd_digits.is_none() { self } else { other }
    }

    /// The glyph for `character`, or the `custom` one. `None` if the digit cannot form it. A point
    /// that is part of a glyph is optional.
    pub(super) fn choose(
        &self,
        digit: &Digit,
        character: char,
        custom: Option<Segments>,
    ) -> Option<Segments> {
        match (self.for_odd_digits, custom) {
            (Some(choose), _) => choose(self, digit, character, custom),
            (None, Some(custom)) => (!custom.intersects(Segments::INNER)).then_some(custom),
            (None, None) => Some(font::seven(character)),
        }
    }

    fn first_that_fits(
        &self,
        digit: &Digit,
        character: char,
        custom: Option<Segments>,
    ) -> Option<Segments> {
        if custom.is_some() {
            return custom.filter(|&glyph| fits(digit, glyph));
        }
        let wide_font = self.wide_font.filter(|_| digit.wired.intersects(Segments::INNER));
        let wide = wide_font.map(|wide_font| font::fourteen(wide_font, character));
        let seven = font::seven(character).with_whole_bar();
        // Some leading ones stand where F and E would.
        let left_one = (character == '1').then_some(Segments::F | Segments::E);
        [wide, Some(seven), left_one].into_iter().flatten().find(|&glyph| fits(digit, glyph))
    }
}

/// Tied segments may add inner strokes, or complete the middle bar. More would be another glyph.
fn fits(digit: &Digit, glyph: Segments) -> bool {
    digit.can_light(glyph - Segments::MARKS, Segments::INNER)
}

#[cfg(feature = "defmt")]
impl defmt::Format for Glyphs {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Glyphs");
    }
}
