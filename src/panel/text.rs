use core::fmt;

use super::{DrawError, Panel, Segments};

impl Panel<'_> {
    /// Shows `text`, from the left unless [`align_right`](Self::align_right) is set.
    ///
    /// - `.` and `,` light the point of the digit before, and `:` its colon or else its point.
    ///   Where no digit has such a mark, they take a digit of their own.
    /// - The font has printable ASCII, `°` and `−`. Any other character is three horizontal bars.
    /// - ASCII control characters, such as line ends, are skipped.
    ///
    /// # Errors
    ///
    /// If the text is too long, or needs a point, colon or segment that its digit lacks. As much
    /// as possible is shown.
    pub fn text(&mut self, text: &str) -> Result<(), DrawError> {
        self.typeset(|pen| {
            pen.write(text);
            Ok(())
        })
    }

    /// Makes `write!(panel, ...)` work like [`text`](Self::text), with no buffer and no import.
    /// Each call replaces what was shown. This links `core::fmt`; the number methods do not.
    ///
    /// # Errors
    ///
    /// As `text`, or if a value fails to format.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), DrawError> {
        self.typeset(|pen| fmt::write(pen, arguments).map_err(|_| DrawError::Format))
    }

    fn typeset(
        &mut self,
        write: impl Fn(&mut Pen<'_, '_>) -> Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        // Aligning right takes a first pass to learn the width, which spares a buffer.
        let mut start = 0;
        if self.right_aligned == Some(true) {
            let mut pen = Pen::new(self, 0);
            write(&mut pen)?;
            let width = pen.position;
            start = self.start_of(width, true);
        }
        let mut pen = Pen::new(self, start);
        write(&mut pen)?;
        let (end, is_whole) = (pen.position, pen.is_whole);
        self.check_fit(end)?;
        if is_whole { Ok(()) } else { Err(DrawError::MissingSegment) }
    }
}

/// Puts characters on digits, one after another.
pub(super) struct Pen<'p, 'a> {
    panel: &'p mut Panel<'a>,
    /// The next digit. It wraps: places left of the panel are huge, and as undrawn as those right.
    pub(super) position: usize,
    /// The marks that some digit has.
    marks: Segments,
    last_digit_is_bare: bool,
    is_whole: bool,
}

impl<'p, 'a> Pen<'p, 'a> {
    /// Clears the panel, and starts at `position`.
    pub(super) fn new(panel: &'p mut Panel<'a>, position: usize) -> Self {
        panel.clear();
        Self {
            marks: panel.wired() & Segments::MARKS,
            panel,
            position,
            last_digit_is_bare: false,
            is_whole: true,
        }
    }

    pub(super) fn write(&mut self, text: &str) {
        for character in text.chars() {
            let is_mark = match character {
                '.' | ',' => self.marks.contains(Segments::DP),
                ':' => !self.marks.is_empty(),
                _ if character.is_ascii_control() => continue,
                _ => false,
            };
            if !(is_mark && self.last_digit_is_bare) {
                self.position = self.position.wrapping_add(1);
            }
            self.last_digit_is_bare = !is_mark;
            let digit = self.position.wrapping_sub(1);
            if !is_mark {
                self.is_whole &= self.panel.light_char(digit, character);
            } else if character == ':' {
                self.is_whole &= self.panel.light_separator(digit);
            } else {
                self.is_whole &= self.panel.light(digit, Segments::DP);
            }
        }
    }
}

impl fmt::Write for Pen<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write(text);
        Ok(())
    }
}
