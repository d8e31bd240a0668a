use core::cell::Cell;
use core::fmt;

use super::canvas::Panel;
use super::error::DrawError;
use super::pen::Pen;

/// # Text
impl Panel<'_> {
    /// Shows `text`. With no alignment asked for, it starts at the left, and moves if the panel's
    /// points and colons are elsewhere.
    ///
    /// - `.` and `,` light the point of the digit before, and `:` its colon or else its point.
    ///   Text that may move goes where the most of its colons are real ones. Where no digit has
    ///   such a mark, they take a digit of their own.
    /// - The font has printable ASCII and `°`. Most accented Latin letters, `℃`, and typographic
    ///   dashes, quotes and spaces show as their plain spelling. The rest is three horizontal bars.
    /// - Line ends, byte-order marks and other characters with no width are skipped.
    ///
    /// # Errors
    ///
    /// If the text is too long, its start is shown, unless that would cut a number in two. Then, or
    /// if a point, colon or segment is missing in every place that it may take, dashes are shown.
    pub fn text(&mut self, text: &str) -> Result<(), DrawError> {
        self.place_text(&|pen: &mut Pen<'_, '_>| pen.write(text))
    }

    /// Makes `write!(panel, ...)` work like [`text`](Self::text), with no buffer and no import.
    /// Each call replaces what was shown. This links `core::fmt`; the number methods do not.
    ///
    /// # Errors
    ///
    /// As `text`. If a value fails to format, dashes are shown.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), DrawError> {
        let formatted = Cell::new(Ok(()));
        let placed = self.place_text(&|pen: &mut Pen<'_, '_>| {
            formatted.set(formatted.get().and_then(|()| fmt::write(pen, arguments)));
        });
        if formatted.get().is_ok() { placed } else { self.dashes(DrawError::Format) }
    }

    /// Shows a label on the first digits, and gives a view of those left over.
    ///
    /// ```
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let mut frame = Frame::new();
    /// # let mut panel = Panel::new(&mut frame, &PANEL);
    /// panel.prefix("P")?.integer(3)?; // "P  3"
    /// panel.suffix("C")?.fixed_to_fit(-127, 1)?; // "-13C"
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text cannot be shown whole there. Every digit then shows a dash.
    pub fn prefix(&mut self, text: &str) -> Result<Panel<'_>, DrawError> {
        let width = self.width_of(text);
        self.label(text, 0, width)?;
        self.digits(width..)
    }

    /// Shows a unit on the last digits, and gives a view of those left over. A point or a colon at
    /// the start of the unit takes a digit of its own.
    ///
    /// # Errors
    ///
    /// As [`prefix`](Self::prefix).
    pub fn suffix(&mut self, text: &str) -> Result<Panel<'_>, DrawError> {
        let width = self.width_of(text);
        let start = self.width().saturating_sub(width);
        self.label(text, start, width)?;
        self.digits(..start)
    }

    fn width_of(&mut self, text: &str) -> usize {
        let (marks, start) = (self.marks(), self.width());
        // Beyond the last digit, a pen draws nothing.
        let mut pen = Pen::new(self, marks);
        pen.write(text);
        pen.position.wrapping_sub(start)
    }

    fn label(&mut self, text: &str, start: usize, width: usize) -> Result<(), DrawError> {
        let marks = self.marks();
        let Ok(mut digits) = self.digits(start..start.saturating_add(width)) else {
            return self.dashes(DrawError::DoesNotFit);
        };
        let mut pen = Pen::new(&mut digits, marks);
        pen.draw(0, &|pen: &mut Pen<'_, '_>| pen.write(text));
        if pen.is_misleading { self.dashes(DrawError::MissingSegment) } else { Ok(()) }
    }
}
