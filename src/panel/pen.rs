//! Puts characters on digits.

use core::fmt;

use super::canvas::Panel;
use super::font;
use super::numerals::Numerals;
use super::segments::Segments;
use super::spelling::respell;

/// Something to draw. It may be drawn several times, and must write the same characters each time.
/// This trait takes less flash than `dyn Fn` would.
pub(super) trait Content {
    fn write_with(&self, pen: &mut Pen<'_, '_>);
}

impl<F: Fn(&mut Pen<'_, '_>)> Content for F {
    fn write_with(&self, pen: &mut Pen<'_, '_>) {
        self(pen);
    }
}

impl Content for Numerals<'_> {
    fn write_with(&self, pen: &mut Pen<'_, '_>) {
        self.spell(|character| pen.put(character));
    }
}

/// Adds characters to blank digits, one after another.
pub(super) struct Pen<'p, 'a> {
    /// The last character was not a mark (a point or a colon), so a mark can share its digit.
    pub(super) can_take_mark: bool,
    /// If the panel ends in a numeral: how many more characters may still be part of that number.
    number_reach: u8,
    /// The picture would be misread: a mark or a segment is missing, or a number is cut.
    pub(super) is_misleading: bool,
    /// The marks that share the digit before them. Any other mark takes a digit of its own.
    marks: Segments,
    pub(super) panel: &'p mut Panel<'a>,
    /// How many positions are left of the panel's first digit.
    pub(super) scrolled_by: usize,
    /// Where the first character went.
    pub(super) start: usize,
    /// Where the next character goes. Nothing is drawn outside the panel.
    pub(super) position: usize,
    /// How many colons were drawn as points, although `marks` has a real colon.
    pub(super) colons_as_points: usize,
}

impl<'p, 'a> Pen<'p, 'a> {
    /// A new pen stands after the last digit, so its first `draw` clears the whole panel.
    pub(super) fn new(panel: &'p mut Panel<'a>, marks: Segments) -> Self {
        Self {
            can_take_mark: false,
            number_reach: 0,
            is_misleading: false,
            marks,
            scrolled_by: 0,
            start: 0,
            position: panel.width(),
            colons_as_points: 0,
            panel,
        }
    }

    /// Clears the digits that the pen drew on last time, and draws `content` from digit `start`.
    pub(super) fn draw(&mut self, start: usize, content: &dyn Content) {
        for index in self.start..self.position {
            if let Some(digit) = self.panel.digits.get(index) {
                digit.clear(self.panel.ram);
            }
        }
        self.start = start;
        self.position = start;
        self.can_take_mark = false;
        self.number_reach = 0;
        self.is_misleading = false;
        self.colons_as_points = 0;
        content.write_with(self);
    }

    pub(super) fn write(&mut self, text: &str) {
        for character in text.chars() {
            let is_as_typed = font::has(character) || self.panel.custom_glyph(character).is_some();
            if is_as_typed || !respell(character, |plain| self.put_from_text(plain)) {
                self.put_from_text(character);
            }
        }
    }

    /// Only text can be cut. A number is measured before it is drawn.
    fn put_from_text(&mut self, character: char) {
        self.watch_for_cut_number(character);
        self.put(character);
    }

    pub(super) fn put(&mut self, character: char) {
        // The marks that can show this character.
        let marks = match character {
            '.' | ',' => Segments::DP,
            ':' => Segments::MARKS,
            _ => Segments::empty(),
        };
        let is_mark = self.marks.intersects(marks);
        if !(is_mark && self.can_take_mark) {
            self.position = self.position.wrapping_add(1);
        }
        self.can_take_mark = !is_mark;

        // For a position left of the panel, this wraps to a huge index, which finds no digit.
        let index = self.position.wrapping_sub(1).wrapping_sub(self.scrolled_by);
        let Some(digit) = self.panel.digits.get(index) else { return };
        let segments = if !is_mark {
            self.panel.glyphs.choose(digit, character, self.panel.custom_glyph(character))
        } else if (digit.wired & marks).contains(Segments::COLON) {
            Some(Segments::COLON)
        } else {
            if (self.marks & marks).contains(Segments::COLON) {
                self.colons_as_points = self.colons_as_points.wrapping_add(1);
            }
            digit.wired.contains(Segments::DP).then_some(Segments::DP)
        };
        match segments {
            Some(segments) => digit.set(self.panel.ram, segments, true),
            None => self.is_misleading = true,
        }
    }

    /// Whether the next digit can show `character`. It is for a pen that is not scrolled.
    pub(super) fn can_put(&self, character: char) -> bool {
        let digit = self.panel.digits.get(self.position);
        digit.is_some_and(|digit| self.panel.can_show(digit, character))
    }

    /// Puts a padding character, or a blank if the next digit cannot show that character.
    pub(super) fn pad_with(&mut self, padding: char) {
        self.put(if self.can_put(padding) { padding } else { ' ' });
    }

    /// A number goes on across marks, signs and one other character, as in "1 000" and "1.5e-9".
    fn watch_for_cut_number(&mut self, character: char) {
        let is_on_panel = self.position < self.panel.width();
        match character {
            '.' | ',' | ':' => {}
            '0'..='9' if is_on_panel => self.number_reach = 2,
            _ if is_on_panel => self.number_reach = 0,
            '0'..='9' => self.is_misleading |= self.number_reach > 0,
            '+' | '-' => {}
            _ => self.number_reach = self.number_reach.saturating_sub(1),
        }
    }
}

impl fmt::Write for Pen<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write(text);
        Ok(())
    }
}
