//! Digits, drawn in ASCII.

use core::fmt::{self, Write};

use heapless::String;
use ht1628::{Led, Segments};

use crate::leds::LedSet;

/// Each mark stands for a segment: see `segment_at`.
const TEMPLATE: [&str; 5] = [" aaa    ", "fhjkb : ", " 1g2    ", "enmlc ; ", " ddd .  "];
const DIGITS_PER_ROW: usize = 9;

/// One digit of a [`Picture`].
#[derive(Clone, Copy)]
pub struct DigitView {
    pub wired: Segments,
    pub lit: Segments,
    /// Whether the upper and the lower dot of its colon are lit.
    pub lit_dots: [bool; 2],
}

/// Which dots of a colon to draw as lit. A single LED lights both. Of two LEDs, the first in RAM
/// is drawn as the upper dot, although a real panel may have them the other way round.
pub fn lit_dots(colon: LedSet, is_lit: impl Fn(Led) -> bool) -> [bool; 2] {
    [colon.iter().next(), colon.iter().last()].map(|led| led.is_some_and(&is_lit))
}

/// Displays digits with their numbers below. A dark segment is drawn as dots.
pub struct Picture<'a>(pub &'a [DigitView]);

impl fmt::Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (row, digits) in self.0.chunks(DIGITS_PER_ROW).enumerate() {
            for marks in TEMPLATE {
                let mut line = String::<{ DIGITS_PER_ROW * TEMPLATE[0].len() }>::new();
                for digit in digits {
                    marks.chars().try_for_each(|mark| line.write_char(digit.draw(mark)))?;
                }
                writeln!(f, "    {}", line.trim_end())?;
            }
            for column in 0..digits.len() {
                let width = if column == 0 { 7 } else { TEMPLATE[0].len() };
                write!(f, "{:>width$}", row * DIGITS_PER_ROW + column + 1)?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl DigitView {
    fn draw(self, mark: char) -> char {
        let Some((segment, stroke)) = segment_at(mark) else { return ' ' };
        let is_lit = match mark {
            ':' => self.lit_dots[0],
            ';' => self.lit_dots[1],
            _ => self.lit.contains(segment),
        };
        match (is_lit, self.wired.contains(segment)) {
            (true, _) => stroke,
            (false, true) => '.',
            (false, false) => ' ',
        }
    }

    pub fn has_one_dot_lit(&self) -> bool {
        self.lit_dots[0] != self.lit_dots[1]
    }
}

/// The segment that a mark of the template stands for, and how it looks when lit.
fn segment_at(mark: char) -> Option<(Segments, char)> {
    Some(match mark {
        'a' => (Segments::A, '#'),
        'b' => (Segments::B, '#'),
        'c' => (Segments::C, '#'),
        'd' => (Segments::D, '#'),
        'e' => (Segments::E, '#'),
        'f' => (Segments::F, '#'),
        'g' => (Segments::G, '#'),
        '1' => (Segments::G1, '#'),
        '2' => (Segments::G2, '#'),
        'h' => (Segments::H, '\\'),
        'j' => (Segments::J, '|'),
        'k' => (Segments::K, '/'),
        'l' => (Segments::L, '\\'),
        'm' => (Segments::M, '|'),
        'n' => (Segments::N, '/'),
        '.' => (Segments::DP, 'o'),
        ':' | ';' => (Segments::COLON, 'o'),
        _ => return None,
    })
}
