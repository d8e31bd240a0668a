use core::fmt;
use std::string::String;

use super::reading::DigitReader;
use crate::chip::Chip;
use crate::frame::Frame;
use crate::panel::{Layout, Panel, Segments};
use crate::sim::chip::{State, every_led};

/// The pictures of a digit. Each letter is the name of a segment, and `stroke` gives the character
/// that draws it.
const SEVEN: &[&str] = &[" a  ", "fgb ", "edc."];
const FOURTEEN: &[&str] = &[" aaa  ", "fhjkb ", " 1 2  ", "enmlc ", " ddd ."];

fn stroke(letter: u8, is_wide: bool) -> char {
    match letter {
        b'a' | b'd' | b'g' if !is_wide => '_',
        b'a' | b'd' | b'1' | b'2' => '-',
        b'h' | b'l' => '\\',
        b'k' | b'n' => '/',
        b'.' => '.',
        _ => '|',
    }
}

/// What a person would see on a panel. Print it with `{}` to get ASCII art.
///
/// You can compare a screen with a string. They are equal if [`Panel::text`] would light the same
/// segments for that string. So write a right-aligned number with its leading spaces:
/// `assert_eq!(screen, "  42")`.
#[derive(Clone)]
pub struct Screen<'a, C: Chip, const DIGITS: usize> {
    layout: &'a Layout<C, DIGITS>,
    lit: Frame<C>,
    is_on: bool,
}

impl State {
    /// Reads the lit LEDs as the digits of `layout`.
    pub fn screen<'a, C: Chip, const DIGITS: usize>(
        &self,
        layout: &'a Layout<C, DIGITS>,
    ) -> Screen<'a, C, DIGITS> {
        let mut lit = Frame::new();
        every_led().for_each(|led| led.ram_bit().set(lit.as_bytes_mut(), self.is_lit(led)));
        Screen { layout, lit, is_on: self.is_on() }
    }
}

impl<C: Chip, const DIGITS: usize> Screen<'_, C, DIGITS> {
    /// The lit segments of each digit, left to right.
    pub fn digits(&self) -> [Segments; DIGITS] {
        self.layout.digits().map(|digit| digit.get(self.lit.as_bytes()))
    }

    /// The digits as a plain string, such as `" 5.0°"`, with no spaces at its end.
    ///
    /// If a letter and a numeral have the same shape, you get the numeral. So on seven segments,
    /// "SEt" reads as `"5Et"`. Comparing the screen itself with `==` accepts both spellings.
    ///
    /// A shape that is no character reads as U+FFFD, the replacement character.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (position, lit) in self.digits().into_iter().enumerate() {
            DigitReader { layout: self.layout, position }.read(lit, &mut text);
        }
        text.trim_end().into()
    }
}

impl<C: Chip, const DIGITS: usize> PartialEq<&str> for Screen<'_, C, DIGITS> {
    fn eq(&self, text: &&str) -> bool {
        let mut redrawn = self.lit;
        Panel::new(&mut redrawn, self.layout).text(text).is_ok() && redrawn == self.lit
    }
}

impl<C: Chip, const DIGITS: usize> PartialEq<String> for Screen<'_, C, DIGITS> {
    fn eq(&self, text: &String) -> bool {
        *self == text.as_str()
    }
}

impl<C: Chip, const DIGITS: usize> fmt::Display for Screen<'_, C, DIGITS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wired = self.layout.digits().map(|digit| digit.wired);
        let is_wide = wired.iter().any(|wired| wired.intersects(Segments::INNER));
        let (rows, colon_rows) = if is_wide { (FOURTEEN, [1, 3]) } else { (SEVEN, [1, 2]) };
        for (index, row) in rows.iter().enumerate() {
            let mut line = String::new();
            for (lit, wired) in self.digits().into_iter().zip(wired) {
                line.extend(row.bytes().map(|letter| {
                    let is_lit = lit.intersects(Segments::named(&[letter]));
                    if is_lit { stroke(letter, is_wide) } else { ' ' }
                }));
                if wired.contains(Segments::COLON) {
                    let is_lit = lit.contains(Segments::COLON) && colon_rows.contains(&index);
                    line.push_str(if is_lit { "o " } else { "  " });
                }
            }
            write!(f, "{}{}", if index == 0 { "" } else { "\n" }, line.trim_end())?;
        }
        Ok(())
    }
}

/// Prints the ASCII art too, so that a failed assertion shows the panel.
impl<C: Chip, const DIGITS: usize> fmt::Debug for Screen<'_, C, DIGITS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_on { write!(f, "\n{self}") } else { f.write_str("(the display is off)") }
    }
}
