//! Breaks long lines between words, where a terminal would break them anywhere. No I/O.

use core::fmt::{self, Write};
use core::mem;

use heapless::String;

const COLUMNS: usize = 80;

/// Writes `text`, which starts a line, in lines of at most 80 characters.
pub fn write_wrapped(out: &mut dyn Write, text: fmt::Arguments<'_>) -> fmt::Result {
    let mut wrapper = Wrapper { out, line: String::new() };
    wrapper.write_fmt(text)?;
    wrapper.out.write_str(&wrapper.line)
}

struct Wrapper<'a> {
    out: &'a mut dyn Write,
    /// The line so far. A character takes up to four bytes.
    line: String<{ 4 * COLUMNS }>,
}

impl Write for Wrapper<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| self.write_char(character))
    }

    fn write_char(&mut self, character: char) -> fmt::Result {
        let is_full = self.line.len() >= COLUMNS && self.line.chars().count() == COLUMNS;
        if character == '\n' || character == ' ' && is_full {
            return writeln!(self.out, "{}", mem::take(&mut self.line));
        }
        if is_full {
            let line = mem::take(&mut self.line);
            let (done, last_word) = line.rsplit_once(' ').unwrap_or((&line, ""));
            writeln!(self.out, "{done}")?;
            self.line.write_str(last_word)?;
        }
        self.line.write_char(character)
    }
}
