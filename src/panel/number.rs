use super::canvas::{Panel, ZeroPadding};
use super::error::DrawError;
use super::integer::{Integer, Magnitude};
use super::numerals::{Number, Numerals};
use super::pen::{Content, Pen};

/// # Numbers
///
/// These link no `core::fmt`. With no alignment asked for, they end at the right, and move if the
/// panel's points and colons are elsewhere.
///
/// A number that cannot be shown whole is never shown in part. Every digit shows a dash instead,
/// and the error says why.
impl Panel<'_> {
    /// Shows an integer.
    ///
    /// # Errors
    ///
    /// If it does not fit.
    pub fn integer(&mut self, value: impl Integer) -> Result<(), DrawError> {
        self.fixed(value, 0)
    }

    /// Shows an integer in hexadecimal, with no prefix. A negative one gets a minus sign.
    ///
    /// # Errors
    ///
    /// If it does not fit.
    pub fn hex(&mut self, value: impl Integer) -> Result<(), DrawError> {
        self.hexadecimal(Number::new(value))
    }

    /// Shows an integer with a point before its last `decimals` digits: `fixed(-5, 2)` is -0.05.
    ///
    /// # Errors
    ///
    /// If it does not fit, or the panel has no point for it.
    pub fn fixed(&mut self, value: impl Integer, decimals: u8) -> Result<(), DrawError> {
        self.decimal(Number::new(value), decimals)
    }

    /// Shows a float, rounded to `decimals` places as `core::fmt` rounds: a tie goes to the even
    /// numeral. What rounds to zero has no minus sign.
    ///
    /// # Errors
    ///
    /// As [`fixed`](Self::fixed), or if it is NaN or infinite.
    pub fn float(&mut self, value: f32, decimals: u8) -> Result<(), DrawError> {
        match Number::from_float(value, decimals) {
            Ok(number) => self.decimal(number, decimals),
            Err(error) => self.dashes(error),
        }
    }

    /// As [`fixed`](Self::fixed), with as many of the decimals as the panel has digits and a point
    /// for. It is rounded once, as [`float`](Self::float) rounds.
    ///
    /// # Errors
    ///
    /// If it does not fit even with no decimals.
    pub fn fixed_to_fit(&mut self, value: impl Integer, decimals: u8) -> Result<(), DrawError> {
        let exact = Number::new(value);
        self.with_most_decimals(decimals, |panel, kept| {
            panel.decimal(exact.rounded(decimals.saturating_sub(kept)), kept)
        })
    }

    /// As [`float`](Self::float), with as many of the decimals as the panel has digits and a point
    /// for: on four digits, `float_to_fit(123.456, 3)` is 123.5.
    ///
    /// # Errors
    ///
    /// If it does not fit even with no decimals, or is NaN or infinite.
    pub fn float_to_fit(&mut self, value: f32, decimals: u8) -> Result<(), DrawError> {
        self.with_most_decimals(decimals, |panel, kept| panel.float(value, kept))
    }

    /// Shows a time: `&[hours, minutes]`, `&[minutes, seconds]` or all three. The first field takes
    /// only the digits that it needs, and the others two each.
    ///
    /// Between fields it lights the colon, or else the point. If no digit has either, and there are
    /// two digits for each field, it takes the colon to be printed on the panel or lit as an icon.
    ///
    /// # Errors
    ///
    /// If it does not fit, the panel's colons and points are in the wrong places, or a field after
    /// the first is over 59.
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
        match self.zero_padding {
            Some(ZeroPadding(place_padded)) => place_padded(self, numerals),
            None => self.place_number(numerals, numerals.width()),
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
