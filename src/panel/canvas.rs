use core::ops::RangeBounds;

use super::digit::Digit;
use super::error::DrawError;
use super::glyphs::Glyphs;
use super::layout::{Layout, LedSet};
use super::numerals::Numerals;
use super::segments::Segments;
use crate::chip::Chip;
use crate::frame::Frame;

/// Draws on a panel's digits and icons. Get one from [`Driver::panel`](crate::Driver::panel).
///
/// Text and numbers replace all that the digits showed, including points and colons. They do not
/// change icons. Drawing changes only the frame in the MCU's memory. The next
/// [`step`](crate::Driver::step) or [`flush`](crate::Driver::flush) sends the changes to the chip.
///
/// Some methods, such as [`digits`](Self::digits) and [`align_left`](Self::align_left), return a
/// *view*. A view is a `Panel` that borrows this one, with one setting changed. You can chain
/// views: `panel.digits(..2)?.zero_padded().integer(7)` shows "07" on the first two digits.
///
/// ```
/// use ht1628::{Frame, Layout, Panel, Wiring, chip, layout};
///
/// const PANEL: Layout<chip::Ht1628, 6> = layout!(Wiring::common_cathode());
/// let mut frame = Frame::new();
/// let mut panel = Panel::new(&mut frame, &PANEL);
///
/// panel.digits(..4)?.fixed(215, 1)?; // " 21.5"
/// panel.digits(4..)?.text("°C")?;
/// panel.suffix("°C")?.fixed(215, 1)?; // the same
/// write!(panel, "P{:>5}", 3)?;
/// # Ok::<(), ht1628::DrawError>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Single bytes first, within Thumb's short offsets.
#[repr(C)]
pub struct Panel<'a> {
    /// With `None`, text starts at the left and numbers end at the right.
    pub(super) right_aligned: Option<bool>,
    pub(super) zero_padding: Option<ZeroPadding>,
    pub(super) ram: &'a mut [u8],
    pub(super) digits: &'a [Digit],
    /// One set for each chip.
    pub(super) icons: &'a [LedSet],
    pub(super) glyphs: &'a Glyphs,
    pub(super) custom_glyphs: &'a [(char, Segments)],
}

/// Draws a number with leading zeros. It is a pointer, so that firmware links that code only if it
/// calls [`Panel::zero_padded`].
#[derive(Clone, Copy, Debug)]
pub(super) struct ZeroPadding(
    pub(super) fn(&mut Panel<'_>, &Numerals<'_>) -> Result<(), DrawError>,
);

#[cfg(feature = "defmt")]
impl defmt::Format for ZeroPadding {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "ZeroPadding");
    }
}

impl<'a> Panel<'a> {
    /// Makes a panel that draws into a frame of your own. With a driver, use
    /// [`Driver::panel`](crate::Driver::panel), which also sets the display mode.
    pub fn new<C: Chip, const DIGITS: usize>(
        frame: &'a mut Frame<C>,
        layout: &'a Layout<C, DIGITS>,
    ) -> Self {
        let icons = core::slice::from_ref(&layout.icons);
        Self::from_parts(frame.as_bytes_mut(), &layout.digits, icons, &layout.glyphs)
    }

    pub(super) fn from_parts(
        ram: &'a mut [u8],
        digits: &'a [Digit],
        icons: &'a [LedSet],
        glyphs: &'a Glyphs,
    ) -> Self {
        Self {
            ram,
            digits,
            icons,
            glyphs,
            custom_glyphs: &[],
            right_aligned: None,
            zero_padding: None,
        }
    }

    /// Returns the number of digits.
    pub fn width(&self) -> usize {
        self.digits.len()
    }

    /// Returns a view of some of the digits. Digits count from 0 at the left.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchDigit`] if the range is not within the panel.
    pub fn digits(&mut self, range: impl RangeBounds<usize>) -> Result<Panel<'_>, DrawError> {
        let bounds = (range.start_bound().cloned(), range.end_bound().cloned());
        let digits = self.digits.get(bounds).ok_or(DrawError::NoSuchDigit)?;
        Ok(Panel { digits, ..self.reborrow() })
    }

    /// Returns a view in which text and numbers start at the first digit. They do not move to reach
    /// a point or a colon.
    #[must_use]
    pub fn align_left(&mut self) -> Panel<'_> {
        Panel { right_aligned: Some(false), ..self.reborrow() }
    }

    /// Returns a view in which text and numbers end at the last digit. They do not move to reach a
    /// point or a colon.
    #[must_use]
    pub fn align_right(&mut self) -> Panel<'_> {
        Panel { right_aligned: Some(true), ..self.reborrow() }
    }

    /// Returns a view that draws the listed characters with your own shapes. Other characters come
    /// from the font. This list replaces any list from an earlier `with_glyphs`.
    ///
    /// ```
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let mut frame = Frame::new();
    /// # let mut panel = Panel::new(&mut frame, &PANEL);
    /// let micro = Segments::B | Segments::E | Segments::F | Segments::G;
    /// panel.with_glyphs(&[('µ', micro)]).text("12µA")?;
    /// # Ok::<(), DrawError>(())
    /// ```
    #[must_use]
    pub fn with_glyphs<'v>(&'v mut self, glyphs: &'v [(char, Segments)]) -> Panel<'v> {
        Panel { custom_glyphs: glyphs, ..self.reborrow() }
    }

    /// Turns the digits off, including their points and colons. Icons do not change.
    pub fn clear(&mut self) {
        for digit in self.digits {
            digit.clear(self.ram);
        }
    }

    /// Turns the digits off, but keeps their points and colons. Use it to make digits
    /// [blink](crate::Blink).
    pub fn hide(&mut self) {
        self.set_all(!Segments::MARKS, false);
    }

    /// Shows raw segments: each item of `glyphs` goes on one digit. If a digit lacks one of the
    /// segments, that segment is left out.
    ///
    /// # Errors
    ///
    /// [`DrawError::DoesNotFit`] if there are more glyphs than digits. The panel then shows the
    /// first glyphs.
    pub fn segments(&mut self, glyphs: &[Segments]) -> Result<(), DrawError> {
        self.clear();
        let spare = self.width().checked_sub(glyphs.len());
        let start = spare.filter(|_| self.right_aligned == Some(true)).unwrap_or(0);
        for (digit, &glyph) in self.digits.iter().skip(start).zip(glyphs) {
            digit.set(self.ram, glyph, true);
        }
        spare.map(drop).ok_or(DrawError::DoesNotFit)
    }

    /// Turns all the colons of this panel or view on or off. Nothing else changes.
    ///
    /// # Errors
    ///
    /// [`DrawError::MissingSegment`] if these digits have no colon.
    pub fn colon(&mut self, lit: bool) -> Result<(), DrawError> {
        self.set_mark(Segments::COLON, lit)
    }

    /// Turns the point after one digit on or off. Nothing else changes. Call it after you draw text
    /// or a number, because those replace the points too.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchDigit`] if there is no such digit, and [`DrawError::MissingSegment`] if
    /// the digit has no point.
    pub fn point(&mut self, digit: usize, lit: bool) -> Result<(), DrawError> {
        self.digits(digit..=digit)?.set_mark(Segments::DP, lit)
    }

    /// Turns some segments of one digit on or off, for example to put a marker beside a number.
    /// Nothing else changes. Call it after you draw text or a number, because those replace every
    /// segment.
    ///
    /// ```
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let mut frame = Frame::new();
    /// # let (mut panel, is_rising) = (Panel::new(&mut frame, &PANEL), true);
    /// panel.integer(42)?;
    /// panel.segment(0, Segments::A, is_rising)?;
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Nothing changes after an error.
    ///
    /// - [`DrawError::NoSuchDigit`] if there is no such digit.
    /// - [`DrawError::MissingSegment`] if the digit lacks one of `segments`. You also get it if one
    ///   of `segments` shares its LED with a segment that you did not list, as B and C may in a
    ///   leading "1".
    pub fn segment(
        &mut self,
        digit: usize,
        segments: Segments,
        lit: bool,
    ) -> Result<(), DrawError> {
        let digit = self.digits.get(digit).ok_or(DrawError::NoSuchDigit)?;
        // As with `point`, a colon and a point may be one LED.
        if !digit.can_light(segments, Segments::MARKS) {
            return Err(DrawError::MissingSegment);
        }
        digit.set(self.ram, segments, lit);
        Ok(())
    }

    fn set_mark(&mut self, mark: Segments, lit: bool) -> Result<(), DrawError> {
        if !self.marks().contains(mark) {
            return Err(DrawError::MissingSegment);
        }
        self.set_all(mark, lit);
        Ok(())
    }

    fn set_all(&mut self, segments: Segments, lit: bool) {
        for digit in self.digits {
            digit.set(self.ram, segments, lit);
        }
    }

    pub(super) fn reborrow(&mut self) -> Panel<'_> {
        Panel { ram: self.ram, ..*self }
    }

    /// The kinds of mark (point and colon) that at least one digit has.
    pub(super) fn marks(&self) -> Segments {
        self.digits.iter().map(|digit| digit.wired).collect::<Segments>() & Segments::MARKS
    }

    pub(super) fn can_show(&self, digit: &Digit, character: char) -> bool {
        self.glyphs.choose(digit, character, self.custom_glyph(character)).is_some()
    }

    pub(super) fn custom_glyph(&self, character: char) -> Option<Segments> {
        self.custom_glyphs.iter().find(|custom| custom.0 == character).map(|custom| custom.1)
    }
}
