use core::num::NonZeroU32;

use super::{DrawError, Panel, Segments};

const DECIMAL: NonZeroU32 = NonZeroU32::new(10).unwrap();
const HEXADECIMAL: NonZeroU32 = NonZeroU32::new(16).unwrap();

/// Any primitive integer. Values that need more than 32 bits count as too long for every panel.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "draw floats with `Panel::float`, and strings with `Panel::text`"
)]
pub trait Integer: Copy + TryInto<u32> + TryInto<i32> + sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {}
        impl sealed::Sealed for $integer {}
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// A number as its digits will read, without the point.
#[derive(Clone, Copy)]
struct Scaled {
    negative: bool,
    magnitude: u32,
}

impl Scaled {
    fn from_integer(value: impl Integer) -> Result<Self, DrawError> {
        let (negative, magnitude) = match (value.try_into(), value.try_into()) {
            (Ok(unsigned), _) => (false, unsigned),
            (_, Ok(signed)) => (true, i32::unsigned_abs(signed)),
            _ => return Err(DrawError::DoesNotFit),
        };
        Ok(Self { negative, magnitude })
    }

    /// `value` times ten to the `decimals`, rounded exactly as `core::fmt` does: half to even. It
    /// works on the bits, so it links no float arithmetic.
    fn from_float(value: f32, decimals: u8) -> Result<Self, DrawError> {
        const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
        let bits = value.to_bits();
        let fraction = u64::from(bits & ((1 << FRACTION_BITS) - 1));
        let (mut mantissa, exponent) = match (bits >> FRACTION_BITS) as u8 {
            u8::MAX => return Err(DrawError::InvalidNumber),
            0 => (fraction, -149),
            biased => (fraction | 1 << FRACTION_BITS, i32::from(biased) - 150),
        };
        // Ten is five times two, and the twos go into the exponent.
        for _ in 0..decimals {
            mantissa = mantissa.checked_mul(5).ok_or(DrawError::DoesNotFit)?;
        }
        let exponent = exponent + i32::from(decimals);
        for _ in 0..exponent {
            mantissa = mantissa.checked_mul(2).ok_or(DrawError::DoesNotFit)?;
        }
        let (mut half, mut beyond_half) = (false, false);
        for _ in exponent..0 {
            beyond_half |= half;
            half = mantissa & 1 != 0;
            mantissa >>= 1;
        }
        let round_up = half && (beyond_half || mantissa & 1 != 0);
        let magnitude = u32::try_from(mantissa.saturating_add(round_up.into()));
        let magnitude = magnitude.map_err(|_| DrawError::DoesNotFit)?;
        Ok(Self { negative: value.is_sign_negative() && magnitude != 0, magnitude })
    }
}

/// # Numbers
///
/// These go right unless [`align_left`](Self::align_left) is set, and link no `core::fmt`.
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
        self.all_or_dashes(|panel| panel.number(Scaled::from_integer(value)?, HEXADECIMAL, 0))
    }

    /// Shows an integer with a point before its last `decimals` digits: `fixed(-5, 2)` is -0.05.
    ///
    /// # Errors
    ///
    /// If it does not fit, or the panel has no point there.
    pub fn fixed(&mut self, value: impl Integer, decimals: u8) -> Result<(), DrawError> {
        self.all_or_dashes(|panel| panel.number(Scaled::from_integer(value)?, DECIMAL, decimals))
    }

    /// Shows a float, rounded to `decimals` places. What rounds to zero has no minus sign.
    ///
    /// # Errors
    ///
    /// As [`fixed`](Self::fixed), or if it is NaN or infinite.
    pub fn float(&mut self, value: f32, decimals: u8) -> Result<(), DrawError> {
        self.all_or_dashes(|panel| {
            panel.number(Scaled::from_float(value, decimals)?, DECIMAL, decimals)
        })
    }

    /// Shows a time, two digits to a field: `&[hours, minutes]`, `&[minutes, seconds]` or all
    /// three. Between fields it lights the colon, or else the point, if the panel has one there.
    ///
    /// # Errors
    ///
    /// If there are fewer than two digits for each field, or a field after the first is over 59.
    pub fn time(&mut self, fields: &[u8]) -> Result<(), DrawError> {
        self.all_or_dashes(|panel| {
            let width = fields.len().saturating_mul(2);
            panel.check_fit(width)?;
            let start = panel.start_of(width, true);
            for (index, &field) in fields.iter().enumerate() {
                let position = start.wrapping_add(2 * index);
                let mut pair = panel.digits(position..position.wrapping_add(2))?;
                pair.right_aligned = Some(true);
                pair.zero_padded |= index > 0;
                if index > 0 && field > 59 {
                    return Err(DrawError::InvalidNumber);
                }
                pair.number(Scaled::from_integer(field)?, DECIMAL, 0)?;
                if index + 1 < fields.len() {
                    pair.light_separator(1);
                }
            }
            Ok(())
        })
    }

    fn all_or_dashes(
        &mut self,
        draw: impl FnOnce(&mut Self) -> Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        self.clear();
        draw(self).inspect_err(|_| {
            self.clear();
            self.set_all(Segments::G, true);
        })
    }

    /// Adds a number to blank digits.
    fn number(&mut self, number: Scaled, radix: NonZeroU32, decimals: u8) -> Result<(), DrawError> {
        let decimals = usize::from(decimals);
        let mut width = 0;
        let mut rest = number.magnitude;
        while rest != 0 || width <= decimals {
            rest /= radix;
            width = usize::wrapping_add(width, 1);
        }
        width = width.wrapping_add(number.negative.into());
        self.check_fit(width)?;
        if self.zero_padded {
            width = self.len();
        }

        let start = self.start_of(width, true);
        let mut rest = number.magnitude;
        let mut whole = true;
        let mut position = start.wrapping_add(width);
        for place in 0..width {
            position = position.wrapping_sub(1);
            let character = match (rest % radix) as u8 {
                _ if number.negative && position == start => b'-',
                digit @ 0..10 => b'0' + digit,
                digit => digit.wrapping_add(b'A' - 10),
            };
            whole &= self.light_char(position, character.into());
            if place == decimals && decimals > 0 {
                whole &= self.light(position, Segments::DP);
            }
            rest /= radix;
        }
        if whole { Ok(()) } else { Err(DrawError::MissingSegment) }
    }
}
