//! Turns the files that tools and editors really write into the strict VCD that the parser takes.

use std::io::{self, BufRead, BufReader, Bytes, Read};
use std::string::String;
use std::vec::Vec;

/// Stands for a space inside a channel's name, which VCD forbids and sigrok writes.
pub(super) const NAME_SPACE: char = '\u{A0}';

// The parser buffers a word or a comment whole, so these are what bound its memory.
const MAX_WORD_BYTES: usize = 4_096;
const MAX_SECTION_WORDS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    /// Before the first keyword, where sigrok-cli may put a `META` line.
    Preamble,
    Outside,
    /// In a line such as `A0: 3.3 V DC`, which is how sigrok-cli writes an analog sample.
    AnalogSample,
    /// In a `$var`, after this many words.
    Var(usize),
    /// In a `$scope`, after this many words.
    Scope(usize),
    /// In free text, after this many words.
    Text(usize),
}

/// A reader that keeps line numbers, and ends every word with white space.
#[derive(Debug)]
pub(super) struct Tidy<R> {
    input: Bytes<BufReader<R>>,
    output: Vec<u8>,
    /// How much of `output` the parser has had.
    consumed: usize,
    word: Vec<u8>,
    place: Place,
    /// Line ends that wait for the next word, so that a name can be joined across them.
    line_ends: u64,
    after_carriage_return: bool,
    at_end: bool,
    has_unfinished_word: bool,
}

impl<R: Read> Tidy<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input: BufReader::new(input).bytes(),
            output: Vec::new(),
            consumed: 0,
            word: Vec::new(),
            place: Place::Preamble,
            line_ends: 0,
            after_carriage_return: false,
            at_end: false,
            has_unfinished_word: false,
        }
    }

    /// Whether the parser has reached the end of a file that has no white space there.
    pub(super) fn ended_in_a_word(&self) -> bool {
        self.has_unfinished_word && self.output.len() - self.consumed <= 1
    }

    fn take(&mut self, byte: u8) -> io::Result<()> {
        // Without its zero bytes, UTF-16 is as good as ASCII for everything but names.
        if byte == 0 {
            return Ok(());
        }
        if byte.is_ascii_whitespace() {
            self.end_word();
            let is_line_end = byte == b'\r' || (byte == b'\n' && !self.after_carriage_return);
            self.line_ends += u64::from(is_line_end);
            if is_line_end && self.place == Place::AnalogSample {
                self.place = Place::Outside;
            }
        } else if self.word.len() == MAX_WORD_BYTES {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "a word is far too long"));
        } else if byte.is_ascii() || self.place != Place::Preamble {
            self.word.push(byte);
        }
        self.after_carriage_return = byte == b'\r';
        Ok(())
    }

    fn end_word(&mut self) {
        if self.word.is_empty() {
            return;
        }
        // Nearly every word is a time or a level, which needs no closer look.
        let is_plain =
            matches!(self.word.first(), Some(b'#' | b'0' | b'1')) && self.word.is_ascii();
        if is_plain && self.place == Place::Outside {
            self.write_gap();
            self.output.append(&mut self.word);
            return;
        }
        let word = String::from_utf8_lossy(&self.word).into_owned();
        self.word.clear();
        // A colon can also end the code of a one-bit channel, but that follows its level.
        let is_label = word.ends_with(':') && !word.starts_with(['0', '1', 'x', 'X', 'z', 'Z']);
        if is_label && self.place == Place::Outside && self.line_ends > 0 {
            self.place = Place::AnalogSample;
        }
        let continues_name = match (self.place, word.as_str()) {
            (Place::AnalogSample, _) => return,
            (Place::Preamble, word) if !word.starts_with('$') => return,
            (Place::Text(MAX_SECTION_WORDS..), word) if !word.ends_with("$end") => return,
            (_, "$end") => false,
            (Place::Var(MAX_SECTION_WORDS..) | Place::Scope(MAX_SECTION_WORDS..), _) => false,
            (Place::Var(4..) | Place::Scope(2..), _) => true,
            _ => false,
        };
        self.place = match (self.place, word.as_str()) {
            (Place::Text(_), word) if word.ends_with("$end") => Place::Outside,
            (Place::Text(words), _) => Place::Text(words + 1),
            (_, "$end") => Place::Outside,
            (Place::Var(words), _) => Place::Var(words + 1),
            (Place::Scope(words), _) => Place::Scope(words + 1),
            (_, "$var") => Place::Var(0),
            (_, "$scope") => Place::Scope(0),
            (_, "$comment" | "$date" | "$version") => Place::Text(0),
            _ => Place::Outside,
        };
        if continues_name {
            self.output.extend(NAME_SPACE.encode_utf8(&mut [0; 2]).bytes());
        } else {
            self.write_gap();
        }
        self.output.extend(word.bytes());
    }

    fn write_gap(&mut self) {
        // A run of blank lines is shortened, so that it too takes bounded memory.
        let line_ends = std::mem::take(&mut self.line_ends).min(MAX_WORD_BYTES as u64);
        self.output.push(b' ');
        self.output.extend((0..line_ends).map(|_| b'\n'));
    }

    fn tidy_next_word(&mut self) -> io::Result<()> {
        self.output.clear();
        self.consumed = 0;
        while self.output.is_empty() && !self.at_end {
            match self.input.next().transpose()? {
                Some(byte) => self.take(byte)?,
                None => {
                    self.has_unfinished_word = !self.word.is_empty();
                    self.end_word();
                    self.output.push(b' ');
                    self.at_end = true;
                }
            }
        }
        Ok(())
    }
}

impl<R: Read> BufRead for Tidy<R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.consumed == self.output.len() {
            self.tidy_next_word()?;
        }
        Ok(self.output.get(self.consumed..).unwrap_or_default())
    }

    fn consume(&mut self, amount: usize) {
        self.consumed = self.output.len().min(self.consumed + amount);
    }
}

impl<R: Read> Read for Tidy<R> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}

#[cfg(test)]
mod tests {
    use std::{format, io};

    use super::*;

    #[test]
    fn nothing_that_the_parser_buffers_grows_with_the_file() -> io::Result<()> {
        let words = "word ".repeat(10 * MAX_SECTION_WORDS);
        for keyword in ["$comment", "$date", "$var", "$scope"] {
            let tidied =
                io::read_to_string(Tidy::new(format!("{keyword} {words}$end").as_bytes()))?;
            let is_buffered_whole = matches!(keyword, "$comment" | "$date");
            let pieces = tidied.split(if is_buffered_whole { '$' } else { ' ' });
            assert!(pieces.map(str::len).max() < Some(words.len() / 5), "{keyword}");
            assert!(tidied.ends_with("$end "));
        }
        Ok(())
    }
}
