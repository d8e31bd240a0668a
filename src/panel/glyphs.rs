//! Chooses the glyph that a digit can form.

use super::digit::Digit;
use super::font::{self, WideFont};
use super::segments::Segments;

/// The extra font and code that a layout needs if its digits are not ordinary 7-segment ones. Each
/// field is set only if a digit needs it, so that firmware for other panels does not link it.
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

    /// Returns whichever of the two can serve the digits of both.
    pub(super) const fn and(self, other: Self) -> Self {
        if self.wide_font.is_some() || other.for_odd_digits.is_none() { self } else { other }
    }

    /// Returns the `custom` glyph if there is one, or else the font's glyph for `character`.
    /// Returns `None` if the digit cannot show that glyph. Some glyphs include a point, as "!"
    /// does, and a digit with no point can still show those.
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
        // On some panels, the leading "1" is at the left of its digit, where F and E would be.
        let left_one = (character == '1').then_some(Segments::F | Segments::E);
        [wide, Some(seven), left_one].into_iter().flatten().find(|&glyph| fits(digit, glyph))
    }
}

/// Whether the digit can show `glyph`. Segments that share an LED may light extra inner segments,
/// or the other half of the middle bar. Any other extra segment would make it a different
/// character.
fn fits(digit: &Digit, glyph: Segments) -> bool {
    digit.can_light(glyph - Segments::MARKS, Segments::INNER)
}

#[cfg(feature = "defmt")]
impl defmt::Format for Glyphs {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Glyphs");
    }
}
