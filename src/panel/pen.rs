//! Puts characters on digits, and finds the place where they can all be shown.

use core::{fmt, mem};

use super::spelling::respell;
use super::{DrawError, Panel, Segments};

/// Something to draw. It must write the same characters each time. A trait of our own takes less
/// flash than `dyn Fn`.
pub(super) trait Content {
    fn write_with(&self, pen: &mut Pen<'_, '_>);
}

impl<F: Fn(&mut Pen<'_, '_>)> Content for F {
    fn write_with(&self, pen: &mut Pen<'_, '_>) {
        self(pen);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Goes left, and may be cut short.
    Text,
    /// Goes right, and is shown whole or not at all.
    Number,
}

impl Panel<'_> {
    /// Shows `content` where it is aligned. If no alignment was asked for, it moves as far as it
    /// must to find its points, colons and segments.
    pub(super) fn place(&mut self, kind: Kind, content: &dyn Content) -> Result<(), DrawError> {
        // The first try also measures the content, which spares a buffer.
        let (width, is_whole_at_left) = self.try_at(0, content);
        let Some(spare) = self.width().checked_sub(width) else {
            let may_stay_cut = kind == Kind::Text && is_whole_at_left;
            return if may_stay_cut {
                Err(DrawError::DoesNotFit)
            } else {
                self.dashes(DrawError::DoesNotFit)
            };
        };
        let goes_right = self.right_aligned.unwrap_or(kind == Kind::Number);
        if is_whole_at_left && !goes_right {
            return Ok(());
        }
        let farthest = if self.right_aligned.is_some() { 0 } else { spare };
        let mut moved = 0;
        while !self.try_at(if goes_right { spare.wrapping_sub(moved) } else { moved }, content).1 {
            if moved == farthest {
                return self.dashes(DrawError::MissingSegment);
            }
            moved = moved.wrapping_add(1);
        }
        Ok(())
    }

    /// Shows a dash on every digit, and returns `error`.
    pub(super) fn dashes<T>(&mut self, error: DrawError) -> Result<T, DrawError> {
        let custom_glyphs = mem::take(&mut self.custom_glyphs);
        let mut pen = Pen::on_blank(self, 0);
        while pen.position < pen.panel.width() {
            pen.put('-');
        }
        self.custom_glyphs = custom_glyphs;
        Err(error)
    }

    /// Returns where the content ends, and whether it is whole.
    fn try_at(&mut self, start: usize, content: &dyn Content) -> (usize, bool) {
        let mut pen = Pen::on_blank(self, start);
        content.write_with(&mut pen);
        (pen.position, pen.is_whole)
    }
}

/// Adds characters to blank digits, one after another.
pub(super) struct Pen<'p, 'a> {
    panel: &'p mut Panel<'a>,
    /// The next digit. Left of the panel it wraps to a huge number, so nothing is drawn there.
    pub(super) position: usize,
    /// The marks that join the digit before them. Others take a digit of their own.
    pub(super) marks: Segments,
    /// Nothing on the panel misleads: no mark or segment is missing, and no number is cut.
    pub(super) is_whole: bool,
    last_digit_has_no_mark: bool,
    /// The last character on the panel so far, marks aside, is a numeral.
    ends_in_numeral: bool,
}

impl<'p, 'a> Pen<'p, 'a> {
    pub(super) fn new(panel: &'p mut Panel<'a>, position: usize) -> Self {
        Self {
            marks: panel.wired() & Segments::MARKS,
            panel,
            position,
            is_whole: true,
            last_digit_has_no_mark: false,
            ends_in_numeral: false,
        }
    }

    pub(super) fn on_blank(panel: &'p mut Panel<'a>, position: usize) -> Self {
        panel.clear();
        Self::new(panel, position)
    }

    pub(super) fn write(&mut self, text: &str) {
        for character in text.chars() {
            let is_as_typed = character.is_ascii() || self.panel.custom_glyph(character).is_some();
            if is_as_typed || !respell(character, |plain| self.put(plain)) {
                self.put(character);
            }
        }
    }

    pub(super) fn put(&mut self, character: char) {
        if character.is_ascii_control() {
            return;
        }
        let marks = match character {
            '.' | ',' => Segments::DP,
            ':' => Segments::MARKS,
            _ => {
                self.watch_for_cut_number(character.is_ascii_digit());
                Segments::empty()
            }
        };
        let is_mark = self.marks.intersects(marks);
        if !(is_mark && self.last_digit_has_no_mark) {
            self.position = self.position.wrapping_add(1);
        }
        self.last_digit_has_no_mark = !is_mark;

        let Some(digit) = self.panel.digits.get(self.position.wrapping_sub(1)) else { return };
        let segments = match digit.wired & marks {
            _ if !is_mark => {
                self.panel.shaper.glyph(digit, character, self.panel.custom_glyph(character))
            }
            Segments::MARKS => Some(Segments::COLON),
            mark => (!mark.is_empty()).then_some(mark),
        };
        match segments {
            Some(segments) => digit.set(self.panel.ram, segments, true),
            None => self.is_whole = false,
        }
    }

    fn watch_for_cut_number(&mut self, is_numeral: bool) {
        if self.position < self.panel.width() {
            self.ends_in_numeral = is_numeral;
        } else if is_numeral && self.ends_in_numeral {
            self.is_whole = false;
        }
    }
}

impl fmt::Write for Pen<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write(text);
        Ok(())
    }
}
