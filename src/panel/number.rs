use super::canvas::{Panel, ZeroPadding};
use super::error::DrawError;
use super::integer::{Integer, Magnitude};
use super::numerals::{Number, Numerals};
use super::pen::{Content, Pen};

/// # Numbers
///
/// A number ends at the last digit. If it needs a point or a colon that the panel has only in
/// another place, the number moves there. With [`align_left`](Self::align_left) or
/// [`align_right`](Self::align_right), it does not move. These methods do not link `core::fmt`.
///
/// The panel never shows only a part of a number. If a number cannot be shown whole, every digit
/// shows a dash, and the error says why.
impl Panel<'_> {
    /// Shows an integer.
    ///
    /// # Errors
    ///
    /// If the number does not fit.
    pub fn integer(&mut self, value: impl Integer) -> Result<(), DrawError> {
        self.fixed(value, 0)
    }

    /// Shows an integer in hexadecimal, with no prefix. A negative one gets a minus sign.
    ///
    /// # Errors
    ///
    /// If the number does not fit.
    pub fn hex(&mut self, value: impl Integer) -> Result<(), DrawError> {
        self.hexadecimal(Number::new(value))
    }

    /// Shows an integer with a point before its last `decimals` digits: `fixed(-5, 2)` is -0.05.
    ///
    /// The zero before the point is left out only if its digit cannot show one. So a "1.888" meter
    /// shows `fixed(500, 3)` as ".500".
    ///
    /// # Errors
    ///
    /// If the number does not fit, or the panel has no point in a place that suits it.
    pub fn fixed(&mut self, value: impl Integer, decimals: u8) -> Result<(), DrawError> {
        self.decimal(Number::new(value), decimals)
    }

    /// Shows a float, rounded to `decimals` places. A tie goes to the even numeral, as in
    /// `core::fmt`: 21.5 and 22.5 both round to 22. A value that rounds to zero has no minus sign.
    ///
    /// # Errors
    ///
    /// The errors of [`fixed`](Self::fixed), and [`DrawError::InvalidNumber`] if `value` is NaN or
    /// infinite.
    pub fn float(&mut self, value: f32, decimals: u8) -> Result<(), DrawError> {
        match Number::from_float(value, decimals) {
            Ok(number) => self.decimal(number, decimals),
            Err(error) => self.dashes(error),
        }
    }

    /// Like [`fixed`](Self::fixed), but drops decimals until the panel can show the number. On four
    /// digits, `fixed_to_fit(123_456, 3)` shows 123.5. It rounds once, in the same way as
    /// [`float`](Self::float).
    ///
    /// # Errors
    ///
    /// If the number does not fit even with no decimals.
    pub fn fixed_to_fit(&mut self, value: impl Integer, decimals: u8) -> Result<(), DrawError> {
        let exact = Number::new(value);
        self.with_most_decimals(decimals, |panel, kept| {
            panel.decimal(exact.rounded(decimals.saturating_sub(kept)), kept)
        })
    }

    /// Like [`float`](Self::float), but drops decimals until the panel can show the number. On four
    /// digits, `float_to_fit(123.456, 3)` shows 123.5.
    ///
    /// # Errors
    ///
    /// If the number does not fit even with no decimals, or is NaN or infinite.
    pub fn float_to_fit(&mut self, value: f32, decimals: u8) -> Result<(), DrawError> {
        self.with_most_decimals(decimals, |panel, kept| panel.float(value, kept))
    }

    /// Shows a time: `&[hours, minutes]`, `&[minutes, seconds]` or `&[hours, minutes, seconds]`.
    /// The first field takes only the digits that it needs. Each other field takes two digits. So
    /// `&[9, 5]` shows "9:05".
    ///
    /// It lights the colon between two fields, or the point if there is no colon in that place.
    ///
    /// On some panels the colon is printed, or is an icon. So if the panel has no colons and no
    /// points, and has two digits for each field, the fields are shown with nothing between them.
    ///
    /// # Errors
    ///
    /// - [`DrawError::DoesNotFit`] if the time needs more digits than the panel has.
    /// - [`DrawError::MissingSegment`] if the panel's colons and points are in the wrong places.
    /// - [`DrawError::InvalidNumber`] if a field after the first is more than 59.
    pub fn time(&mut self, fields: &[u8]) -> Result<(), DrawError> {
        if fields.iter().skip(1).any(|&field| field > 59) {
            return self.dashes(DrawError::InvalidNumber);
        }
        let Some((&first, others)) = fields.split_first() else {
            self.clear();
            return Ok(());
        };
        let has_room = self.width() / 2 >= fields.len();
        let padding = match self.right_aligned {
            _ if first >= 10 || !has_room => None,
            _ if self.zero_padding.is_some() => Some('0'),
            // The blank keeps the colon still when the first field grows.
            Some(false) => Some(' '),
            _ => None,
        };
        let is_colon_printed = has_room && first < 100 && self.marks().is_empty();
        let mut buffer = u32::ZEROS;
        let first = Number::new(first).decimal(0, &mut buffer);
        let time = |pen: &mut Pen<'_, '_>| {
            if let Some(padding) = padding {
                pen.pad_with(padding);
            }
            first.write_with(pen);
            for &field in others {
                if !is_colon_printed {
                    pen.put(':');
                }
                let (tens, ones) = u32::from(field).divide_by_ten();
                pen.put(b'0'.wrapping_add(tens as u8).into());
                pen.put(b'0'.wrapping_add(ones).into());
            }
        };
        let first_width = first.width().saturating_add(padding.is_some().into());
        self.place_number(&time, first_width.saturating_add(others.len().saturating_mul(2)))
    }

    fn decimal<M: Magnitude>(&mut self, number: Number<M>, decimals: u8) -> Result<(), DrawError> {
        let mut buffer = M::ZEROS;
        self.numerals(&number.decimal(decimals, &mut buffer))
    }

    fn hexadecimal<M: Magnitude>(&mut self, number: Number<M>) -> Result<(), DrawError> {
        let mut buffer = M::ZEROS;
        self.numerals(&number.hexadecimal(&mut buffer))
    }

    fn numerals(&mut self, numerals: &Numerals<'_>) -> Result<(), DrawError> {
        let placed = match self.zero_padding {
            Some(ZeroPadding(place_padded)) => place_padded(self, numerals),
            None => self.place_number(numerals, numerals.width()),
        };
        match (placed, self.glyphs.without_zero) {
            (Err(error), Some(place_without_zero)) => place_without_zero(self, numerals, error),
            _ => placed,
        }
    }

    fn with_most_decimals(
        &mut self,
        at_most: u8,
        draw: impl Fn(&mut Self, u8) -> Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        let at_most = at_most.min(self.width().try_into().unwrap_or(u8::MAX));
        let fits = (1..=at_most).rev().any(|decimals| draw(self, decimals).is_ok());
        if fits { Ok(()) } else { draw(self, 0) }
    }
}
