use super::integer::Magnitude;
use super::numerals::Numerals;
use super::pen::{Kind, Pen};
use super::{DrawError, Integer, Panel, Segments};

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
        self.number(&Numerals::new(value, 16), 0)
    }

    /// Shows an integer with a point before its last `decimals` digits: `fixed(-5, 2)` is -0.05.
    ///
    /// # Errors
    ///
    /// If it does not fit, or the panel has no point for it.
    pub fn fixed(&mut self, value: impl Integer, decimals: u8) -> Result<(), DrawError> {
        self.number(&Numerals::new(value, 10), decimals)
    }

    /// Shows a float, rounded to `decimals` places as `core::fmt` rounds: a tie goes to the even
    /// numeral. What rounds to zero has no minus sign.
    ///
    /// # Errors
    ///
    /// As [`fixed`](Self::fixed), or if it is NaN or infinite.
    pub fn float(&mut self, value: f32, decimals: u8) -> Result<(), DrawError> {
        match Numerals::from_float(value, decimals) {
            Ok(numerals) => self.number(&numerals, decimals),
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
        let exact = Numerals::new(value, 10);
        self.with_most_decimals(decimals, |panel, kept| {
            panel.number(&exact.rounded(decimals.saturating_sub(kept)), kept)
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
        let has_room = self.width() / 2 >= fields.len();
        let padding = match self.right_aligned {
            _ if self.zero_padded => Some('0'),
            // The blank keeps the colon still when the first field grows.
            Some(false) => Some(' '),
            _ => None,
        };
        let has_two_digits_each = has_room && fields.first().is_some_and(|&first| first < 100);
        self.place(Kind::Number, &|pen: &mut Pen<'_, '_>| {
            let is_colon_printed = pen.marks.is_empty() && has_two_digits_each;
            pen.marks = Segments::MARKS;
            for (index, &field) in fields.iter().enumerate() {
                match padding {
                    Some(padding) if index == 0 && field < 10 && has_room => pen.put(padding),
                    _ if index > 0 && !is_colon_printed => pen.put(':'),
                    _ => {}
                }
                let width = if index == 0 { 1 } else { 2 };
                Numerals::new(field, 10).spell(0, width, |numeral| pen.put(numeral));
            }
        })
    }

    fn number(
        &mut self,
        numerals: &Numerals<impl Magnitude>,
        decimals: u8,
    ) -> Result<(), DrawError> {
        let width = if self.zero_padded { self.width() } else { 0 };
        self.place(Kind::Number, &|pen: &mut Pen<'_, '_>| {
            // The point of a number never takes a digit of its own.
            pen.marks = Segments::DP;
            numerals.spell(decimals, width, |character| pen.put(character));
        })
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
