//! Turns lit segments back into characters.

use std::string::String;

use crate::chip::Chip;
use crate::frame::Frame;
use crate::panel::{DrawError, Layout, Panel, Segments};

/// If several characters have the same shape, the first one in this list is chosen. Each letter is
/// upper or lower case, whichever its 7-segment shape looks like.
const PREFERRED: &str = " 0123456789-_°=ACEFHLPUbcdhnortuy";

/// Reads one digit. It draws each character on that digit until one matches, so it needs no rules
/// of its own for any kind of layout.
pub(super) struct DigitReader<'a, C: Chip, const DIGITS: usize> {
    pub(super) layout: &'a Layout<C, DIGITS>,
    pub(super) position: usize,
}

impl<C: Chip, const DIGITS: usize> DigitReader<'_, C, DIGITS> {
    /// Adds to `text` the character that `lit` shows, and then the point and the colon if they are
    /// lit.
    pub(super) fn read(&self, lit: Segments, text: &mut String) {
        let mut characters = PREFERRED.chars().chain('A'..='Z').chain('a'..='z').chain('!'..='~');
        let character = characters.find(|&character| {
            let shape = self.lit_by(|digit| digit.text(character.encode_utf8(&mut [0; 4])));
            shape == Some(lit - Segments::MARKS)
        });
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));

        let point = self.lit_by(|digit| digit.segments(&[Segments::DP]));
        let colon_serves_as_point = point.is_some_and(|point| point.contains(Segments::COLON));
        if lit.contains(Segments::DP) && !colon_serves_as_point {
            text.push('.');
        }
        if lit.contains(Segments::COLON) {
            text.push(':');
        }
    }

    /// What `draw` lights on this digit, or `None` if it cannot be drawn there.
    fn lit_by(&self, draw: impl Fn(&mut Panel<'_>) -> Result<(), DrawError>) -> Option<Segments> {
        let mut frame = Frame::new();
        let mut panel = Panel::new(&mut frame, self.layout);
        draw(&mut panel.digits(self.position..=self.position).ok()?).ok()?;
        Some(self.layout.digits().get(self.position)?.get(frame.as_bytes()))
    }
}
