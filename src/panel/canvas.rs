use core::ops::RangeBounds;

use super::font::{self, WideFont};
use super::layout::{Digit, LedSet};
use super::{DrawError, Layout, Segments};
use crate::chip::Chip;
use crate::frame::Frame;
use crate::led::Led;

/// Draws on a panel's digits and icons. Get one from [`Driver::panel`](crate::Driver::panel).
///
/// Text and numbers replace whatever the digits showed, points and colons too, and leave icons
/// alone. Nothing reaches the chip until [`flush`](crate::Driver::flush).
///
/// A range of digits, an alignment, padding and custom glyphs each give a *view*: a panel that
/// borrows this one and keeps its other settings.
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
/// write!(panel, "P{:>5}", 3)?;
/// # Ok::<(), ht1628::DrawError>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel<'a> {
    ram: &'a mut [u8],
    digits: &'a [Digit],
    icons: &'a LedSet,
    wide_font: Option<&'a WideFont>,
    custom_glyphs: &'a [(char, Segments)],
    /// Unless it is set, text goes left and numbers go right.
    pub(super) right_aligned: Option<bool>,
    pub(super) zero_padded: bool,
}

impl<'a> Panel<'a> {
    /// Draws into a frame of your own. [`Driver::panel`](crate::Driver::panel) also sets the mode.
    pub fn new<C: Chip, const DIGITS: usize>(
        frame: &'a mut Frame<C>,
        layout: &'a Layout<C, DIGITS>,
    ) -> Self {
        Self {
            ram: frame.as_bytes_mut(),
            digits: &layout.digits,
            icons: &layout.icons,
            wide_font: layout.wide_font,
            custom_glyphs: &[],
            right_aligned: None,
            zero_padded: false,
        }
    }

    /// A view of some of the digits.
    ///
    /// # Errors
    ///
    /// If the range is not within the panel.
    pub fn digits(&mut self, range: impl RangeBounds<usize>) -> Result<Panel<'_>, DrawError> {
        let bounds = (range.start_bound().cloned(), range.end_bound().cloned());
        let digits = self.digits.get(bounds).ok_or(DrawError::NoSuchDigit)?;
        Ok(Panel { digits, ..self.reborrow() })
    }

    /// A view that starts numbers at the left, as text is by default.
    #[must_use]
    pub fn align_left(&mut self) -> Panel<'_> {
        Panel { right_aligned: Some(false), ..self.reborrow() }
    }

    /// A view that ends text at the right, as numbers are by default.
    #[must_use]
    pub fn align_right(&mut self) -> Panel<'_> {
        Panel { right_aligned: Some(true), ..self.reborrow() }
    }

    /// A view that fills the digits before a number with zeros, and gives hours two digits.
    #[must_use]
    pub fn zero_padded(&mut self) -> Panel<'_> {
        Panel { zero_padded: true, ..self.reborrow() }
    }

    /// A view that looks here for a glyph before it looks in the font. It drops any earlier list.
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

    /// Darkens the digits, with their points and colons. Icons stay.
    pub fn clear(&mut self) {
        self.set_all(Segments::all(), false);
    }

    /// Shows one glyph per digit. Segments that a digit lacks are left out.
    ///
    /// # Errors
    ///
    /// If there are too many. The first ones are shown.
    pub fn segments(&mut self, glyphs: &[Segments]) -> Result<(), DrawError> {
        self.clear();
        let start = self.start_of(glyphs.len(), false);
        for (position, &glyph) in (start..self.len()).zip(glyphs) {
            self.light(position, glyph);
        }
        self.check_fit(glyphs.len())
    }

    /// Lights or darkens the colons among these digits, and changes nothing else.
    ///
    /// # Errors
    ///
    /// If there are none.
    pub fn colon(&mut self, lit: bool) -> Result<(), DrawError> {
        if !self.wired().contains(Segments::COLON) {
            return Err(DrawError::MissingSegment);
        }
        self.set_all(Segments::COLON, lit);
        Ok(())
    }

    /// Lights or darkens an icon. Name icons with `const` [`Led`]s, or with an enum of your own
    /// that converts into one.
    ///
    /// # Errors
    ///
    /// If it is not among the wiring's [`icons`](crate::Wiring::icons). Nothing changes then.
    pub fn icon(&mut self, icon: impl Into<Led>, lit: bool) -> Result<(), DrawError> {
        let led = icon.into();
        if !self.icons.contains(led) {
            return Err(DrawError::NoSuchIcon);
        }
        led.ram_bit().set(self.ram, lit);
        Ok(())
    }

    fn reborrow(&mut self) -> Panel<'_> {
        Panel { ram: self.ram, ..*self }
    }

    pub(super) fn len(&self) -> usize {
        self.digits.len()
    }

    /// Every segment that at least one digit has.
    pub(super) fn wired(&self) -> Segments {
        self.digits.iter().map(|digit| digit.wired).collect()
    }

    /// Where something `width` digits wide begins.
    pub(super) fn start_of(&self, width: usize, right_by_default: bool) -> usize {
        if self.right_aligned.unwrap_or(right_by_default) {
            self.len().saturating_sub(width)
        } else {
            0
        }
    }

    pub(super) fn check_fit(&self, width: usize) -> Result<(), DrawError> {
        if width <= self.len() { Ok(()) } else { Err(DrawError::DoesNotFit) }
    }

    pub(super) fn set_all(&mut self, segments: Segments, lit: bool) {
        for digit in self.digits {
            digit.set(self.ram, segments, lit);
        }
    }

    /// Adds `segments` to a digit, if there is one there. False if it lacks any of them.
    pub(super) fn light(&mut self, position: usize, segments: Segments) -> bool {
        self.light_wired(position, segments).is_empty()
    }

    /// Like `light`, but returns the segments that the digit lacks.
    fn light_wired(&mut self, position: usize, segments: Segments) -> Segments {
        self.digits.get(position).map_or(Segments::empty(), |digit| {
            digit.set(self.ram, segments, true);
            segments - digit.wired
        })
    }

    /// Like `light`, for the glyph that suits that digit. A point that it includes is optional.
    pub(super) fn light_char(&mut self, position: usize, character: char) -> bool {
        let glyph = match self.custom_glyphs.iter().find(|custom| custom.0 == character) {
            Some(custom) => custom.1,
            None => {
                let digit = self.digits.get(position);
                let is_wide = digit.is_some_and(|digit| digit.wired.intersects(Segments::INNER));
                font::glyph(character, self.wide_font.filter(|_| is_wide))
            }
        };
        Segments::MARKS.contains(self.light_wired(position, glyph))
    }

    /// Like `light`, for the colon or else the point.
    pub(super) fn light_separator(&mut self, position: usize) -> bool {
        self.light(position, Segments::COLON) || self.light(position, Segments::DP)
    }
}
