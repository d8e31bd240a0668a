//! Puts typed bytes together into lines. No I/O.

use core::mem;

use heapless::{String, Vec};

pub const MAX_LINE: usize = 250;

const CTRL_D: u8 = 0x04;
const BACKSPACE: u8 = 0x08;
const ESCAPE: u8 = 0x1B;
const DELETE: u8 = 0x7F;

pub type Line = String<MAX_LINE>;

#[expect(clippy::large_enum_variant, reason = "there is no allocator to box a line with")]
pub enum Input {
    Line(Line),
    TooLong,
    NotUtf8,
    End,
}

/// What the bytes before this one have begun.
#[derive(Clone, Copy, Default)]
enum After {
    #[default]
    Text,
    CarriageReturn,
    Escape,
    /// The escape sequence that a key such as an arrow sends.
    Sequence,
}

#[derive(Default)]
pub struct Editor {
    bytes: Vec<u8, MAX_LINE>,
    /// How many characters did not fit. Backspace removes those first.
    excess: usize,
    after: After,
}

impl Editor {
    /// Takes one byte. Gives the input if that ends a line, and what to echo.
    pub fn take<'a>(&mut self, typed: &'a [u8; 1]) -> (Option<Input>, &'a [u8]) {
        let [byte] = *typed;
        match (mem::take(&mut self.after), byte) {
            (After::CarriageReturn, b'\n') => {}
            (_, b'\r') => {
                self.after = After::CarriageReturn;
                return (Some(self.finish()), b"\r\n");
            }
            (_, b'\n') => return (Some(self.finish()), b"\r\n"),
            (_, CTRL_D) if self.bytes.is_empty() => return (Some(Input::End), b"\r\n"),
            (_, ESCAPE) => self.after = After::Escape,
            (After::Escape, b'[' | b'O') | (After::Sequence, b' '..=b'?') => {
                self.after = After::Sequence;
            }
            (After::Sequence, _) => {}
            (_, BACKSPACE | DELETE) if self.erase() => return (None, b"\x08 \x08"),
            (_, b'\t') => return self.take(b" "),
            _ if byte.is_ascii_control() => {}
            _ => {
                self.push(byte);
                return (None, typed);
            }
        }
        (None, b"")
    }

    /// No more bytes will come. A last line counts even with no line end.
    pub fn end(&mut self) -> Input {
        if self.bytes.is_empty() { Input::End } else { self.finish() }
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.excess = 0;
    }

    fn finish(&mut self) -> Input {
        let bytes = mem::take(&mut self.bytes);
        match mem::take(&mut self.excess) {
            0 => String::from_utf8(bytes).map_or(Input::NotUtf8, Input::Line),
            _ => Input::TooLong,
        }
    }

    fn push(&mut self, byte: u8) {
        if self.bytes.push(byte).is_err() && starts_character(byte) {
            self.excess = self.excess.saturating_add(1);
        }
    }

    /// Removes the last character, if there is one.
    fn erase(&mut self) -> bool {
        let had_text = !self.bytes.is_empty();
        match self.excess {
            0 => while self.bytes.pop().is_some_and(|byte| !starts_character(byte)) {},
            _ => self.excess -= 1,
        }
        had_text
    }
}

/// In UTF-8, every later byte of a character starts with the bits 10.
fn starts_character(byte: u8) -> bool {
    byte >> 6 != 0b10
}
