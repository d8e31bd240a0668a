use core::cell::Cell;
use core::fmt;

use super::canvas::Panel;
use super::error::DrawError;
use super::pen::Pen;

/// # Text
impl Panel<'_> {
    /// Shows `text`, starting at the first digit.
    ///
    /// If the text needs a point or a colon that the panel has only in another place, the text
    /// moves there. With [`align_left`](Self::align_left) or [`align_right`](Self::align_right), it
    /// does not move.
    ///
    /// - `.` and `,` light the point of the digit before them.
    /// - `:` lights the colon of the digit before it, or that digit's point if it has no colon.
    ///   Text that may move goes to a real colon if it can.
    /// - On a panel with no points, `.` and `,` take a digit of their own. So does `:` on a panel
    ///   with no colons and no points.
    /// - The font has printable ASCII and `°`. Most accented Latin letters show without their
    ///   accent. `℃` shows as `°C`. Typographic dashes, quotes and spaces show as the ASCII ones.
    ///   Any other character shows as three horizontal bars.
    /// - Line ends, byte-order marks and other characters with no width are skipped, unless
    ///   [`with_glyphs`](Self::with_glyphs) gives them a shape.
    ///
    /// # Errors
    ///
    /// - [`DrawError::DoesNotFit`] if the text is too long. The panel shows the start of the text.
    ///   It shows dashes instead if that start would be misread, as "12345" would be on four
    ///   digits.
    /// - [`DrawError::MissingSegment`] if every place for the text lacks a point, a colon or a
    ///   segment that the text needs. The panel shows dashes.
    pub fn text(&mut self, text: &str) -> Result<(), DrawError> {
        self.place_text(&|pen: &mut Pen<'_, '_>| pen.write(text))
    }

    /// Makes `write!(panel, ...)` work like [`text`](Self::text). You need no buffer and no import.
    /// Each `write!` replaces what the panel showed. This links `core::fmt`, which the number
    /// methods do not.
    ///
    /// # Errors
    ///
    /// The errors of `text`. If a value fails to format, the error is [`DrawError::Format`] and the
    /// panel shows dashes.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), DrawError> {
        let formatted = Cell::new(Ok(()));
        let placed = self.place_text(&|pen: &mut Pen<'_, '_>| {
            formatted.set(formatted.get().and_then(|()| fmt::write(pen, arguments)));
        });
        if formatted.get().is_ok() { placed } else { self.dashes(DrawError::Format) }
    }

    /// Shows a label on the first digits, and returns a view of the remaining digits.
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
    /// A minus sign normally stands next to its number. To keep it on the first digit, draw it as a
    /// prefix:
    ///
    /// ```
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let mut frame = Frame::new();
    /// # let (mut panel, value) = (Panel::new(&mut frame, &PANEL), -7_i16);
    /// let sign = if value < 0 { "-" } else { " " };
    /// panel.prefix(sign)?.integer(value.unsigned_abs())?; // "-  7"
    /// # assert_eq!(frame.as_bytes()[..8], [0x40, 0, 0, 0, 0, 0, 0x07, 0]);
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the label cannot be shown whole on those digits. Every digit then shows a dash.
    pub fn prefix(&mut self, text: &str) -> Result<Panel<'_>, DrawError> {
        let width = self.width_of(text);
        self.label(text, 0, width)?;
        self.digits(width..)
    }

    /// Shows a unit on the last digits, and returns a view of the remaining digits. A point or a
    /// colon at the start of the unit takes a digit of its own.
    ///
    /// # Errors
    ///
    /// The same as for [`prefix`](Self::prefix).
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
