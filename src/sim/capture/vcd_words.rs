//! Splits a VCD file into words, in bounded memory.

use std::format;
use std::io::{BufReader, Bytes, Read};
use std::string::String;
use std::vec::Vec;

use super::error::CaptureError;

const MAX_WORD_BYTES: usize = 4 << 10;
const KEPT_SECTION_WORDS: usize = 256;

pub(super) const OVERFLOW: &str = "time overflows. A capture may last for 584 years at most";
pub(super) const CUT_SHORT: &str = "the file is cut short";

#[derive(Debug)]
pub(super) struct Words<R> {
    input: Bytes<BufReader<R>>,
    pub(super) word: Vec<u8>,
    /// The longest word allowed. It grows to suit the widest vector that is declared.
    pub(super) max_bytes: usize,
    /// The line numbers of the last whole word, and of the next byte.
    word_line: u64,
    line: u64,
    last_byte: u8,
}

impl<R: Read> Words<R> {
    pub(super) fn new(input: R) -> Self {
        let (input, word) = (BufReader::new(input).bytes(), Vec::new());
        Self { input, word, max_bytes: MAX_WORD_BYTES, word_line: 1, line: 1, last_byte: b' ' }
    }

    /// Reads the next word. False at the end of the file.
    pub(super) fn advance(&mut self) -> Result<bool, CaptureError> {
        self.word.clear();
        let mut line = self.line;
        while let Some(byte) = self.byte()? {
            if byte.is_ascii_whitespace() {
                if !self.word.is_empty() {
                    break;
                }
                line = self.line;
            } else if self.word.len() < self.max_bytes {
                self.word.push(byte);
            } else {
                let kib = self.max_bytes >> 10;
                let problem = format!(
                    "a word is far too long. The limit is {kib} KiB with no space or line break"
                );
                return Err(CaptureError::Syntax { line, problem });
            }
        }
        if !self.word.is_empty() {
            self.word_line = line;
        }
        Ok(!self.word.is_empty())
    }

    pub(super) fn text(&self) -> String {
        String::from_utf8_lossy(&self.word).into_owned()
    }

    /// The words up to `$end`, or the first of them. In a `$var`, the third is a code, which may be
    /// any text at all.
    pub(super) fn section(&mut self, is_var: bool) -> Result<Vec<String>, CaptureError> {
        let mut words = Vec::new();
        while self.advance()? {
            let word = self.text();
            let last = word.strip_suffix("$end").filter(|_| !(is_var && words.len() == 2));
            let kept = last.unwrap_or(&word);
            if !kept.is_empty() && words.len() < KEPT_SECTION_WORDS {
                words.push(kept.into());
            }
            if last.is_some() {
                break;
            }
        }
        Ok(words)
    }

    pub(super) fn skip_line(&mut self) -> Result<(), CaptureError> {
        while self.line == self.word_line && self.byte()?.is_some() {}
        Ok(())
    }

    pub(super) fn error(&self, problem: &str) -> CaptureError {
        // A word that the end of the file cuts can look like any mistake, except an overflow.
        let is_cut = !self.word.is_empty() && !self.last_byte.is_ascii_whitespace();
        let problem = if is_cut && problem != OVERFLOW { CUT_SHORT } else { problem };
        CaptureError::Syntax { line: self.word_line, problem: problem.into() }
    }

    #[inline]
    fn byte(&mut self) -> Result<Option<u8>, CaptureError> {
        // Without its zero bytes, UTF-16 is as good as ASCII for everything but names.
        let Some(byte) = self.input.find(|byte| !matches!(byte, Ok(0))) else { return Ok(None) };
        let byte = byte.map_err(CaptureError::Io)?;
        self.line += u64::from(byte == b'\r' || (byte == b'\n' && self.last_byte != b'\r'));
        self.last_byte = byte;
        Ok(Some(byte))
    }
}
