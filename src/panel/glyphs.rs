//! Chooses the glyph that a digit can form.

use super::canvas::Panel;
use super::digit::Digit;
use super::error::DrawError;
use super::font::{self, WideFont};
use super::numerals::Numerals;
use super::padding::place_without_zero;
use super::segments::Segments;

/// The extra font and code that a layout needs if its digits are not ordinary 7-segment ones. Each
/// field is set only if a digit needs it, so that firmware for other panels does not link it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glyphs {
    wide_font: Option<&'static WideFont>,
    for_odd_digits: Option<Choose>,
    /// For a digit that has a point, but cannot show the zero of "0.5".
    pub(super) without_zero: Option<Place>,
}

type Choose = fn(&Glyphs, &Digit, char, Option<Segments>) -> Option<Segments>;
type Place = fn(&mut Panel<'_>, &Numerals<'_>, DrawError) -> Result<(), DrawError>;

impl Glyphs {
    pub(super) const PLAIN: Self =
        Self { wide_font: None, for_odd_digits: None, without_zero: None };

    pub(super) const fn for_digit(digit: &Digit) -> Self {
        let mut glyphs = Self::PLAIN;
        if digit.wired.intersects(Segments::INNER) {
            glyphs.wide_font = Some(&font::FOURTEEN);
        }
        if !digit.is_plain() {
            glyphs.for_odd_digits = Some(Self::first_that_fits);
        }
        if !digit.is_full() && digit.wired.contains(Segments::DP) {
            glyphs.without_zero = Some(place_without_zero);
        }
        glyphs
    }

    /// Returns what serves the digits of both.
    pub(super) const fn and(self, other: Self) -> Self {
        Self {
            wide_font: either(self.wide_font, other.wide_font),
            for_odd_digits: either(self.for_odd_digits, other.for_odd_digits),
            without_zero: either(self.without_zero, other.without_zero),
        }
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

/// `Option::or`, for `const` code.
const fn either<T: Copy>(first: Option<T>, second: Option<T>) -> Option<T> {
    if first.is_some() { first } else { second }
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
