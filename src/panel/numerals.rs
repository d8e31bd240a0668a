//! From integers and floats to their numerals, with no division and no float arithmetic.

use core::fmt::{self, Write};

use super::DrawError;

/// Any primitive integer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "draw floats with `Panel::float`, and strings with `Panel::text`"
)]
pub trait Integer: Copy + TryInto<u32> + TryInto<i32> + sealed::Sealed {}

mod sealed {
    pub trait Sealed {
        /// Gives `push` the bits of the magnitude, highest first. Returns whether it is negative.
        fn push_magnitude(value: Self, push: impl FnMut(u8)) -> bool;
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {}

        impl sealed::Sealed for $integer {
            fn push_magnitude(value: Self, mut push: impl FnMut(u8)) -> bool {
                let mut bits = value.abs_diff(0);
                for _ in 0..Self::BITS {
                    bits = bits.rotate_left(1);
                    push(bits as u8 & 1);
                }
                value.cmp(&0).is_lt()
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// The nearest value that a count can have.
pub(super) fn clamp_to_count<I: Integer>(value: I) -> usize {
    let mut count = 0_usize;
    let is_negative =
        I::push_magnitude(value, |bit| count = count.saturating_mul(2) | usize::from(bit));
    if is_negative { 0 } else { count }
}

/// A number as its digits will read, without the point.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Numerals {
    /// Lowest place first. There is room for any 128-bit number.
    values: [u8; 39],
    /// How many there are without leading zeros, so 0 for zero.
    len: usize,
    negative: bool,
}

impl Numerals {
    const ZERO: Self = Self { values: [0; 39], len: 0, negative: false };

    pub(super) fn new<I: Integer>(value: I, radix: u8) -> Self {
        let mut numerals = Self::ZERO;
        numerals.negative =
            I::push_magnitude(value, |bit| numerals.multiply_and_add(2, bit, radix));
        numerals
    }

    /// `value` times ten to the `decimals`, rounded exactly as `core::fmt` does: half to even.
    pub(super) fn from_float(value: f32, decimals: u8) -> Result<Self, DrawError> {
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
        let magnitude = Self::new(mantissa.saturating_add(round_up.into()), 10);
        Ok(magnitude.signed(value.is_sign_negative()))
    }

    /// A decimal number without its last `count` numerals, rounded half to even.
    pub(super) fn rounded(&self, count: u8) -> Self {
        let count = usize::from(count);
        let mut rounded = Self { len: self.len.saturating_sub(count), ..Self::ZERO };
        for (value, kept) in rounded.values.iter_mut().zip(self.values.iter().skip(count)) {
            *value = *kept;
        }
        if let Some(first_dropped) = count.checked_sub(1) {
            let has_more = self.values.iter().take(first_dropped).any(|&value| value != 0);
            let tie_goes_up = has_more || self.at(count) & 1 != 0;
            let round_up = self.at(first_dropped) >= if tie_goes_up { 5 } else { 6 };
            rounded.multiply_and_add(1, round_up.into(), 10);
        }
        rounded.signed(self.negative)
    }

    /// Gives `put` the sign, the numerals and the point. Zeros fill the first two up to `width`.
    pub(super) fn spell(&self, decimals: u8, width: usize, mut put: impl FnMut(char)) {
        let decimals = usize::from(decimals);
        let count = self.len.max(decimals + 1).max(width.saturating_sub(self.negative.into()));
        if self.negative {
            put('-');
        }
        for place in (0..count).rev() {
            let value = self.at(place);
            put(char::from(value.wrapping_add(if value < 10 { b'0' } else { b'A' - 10 })));
            if place == decimals && place > 0 {
                put('.');
            }
        }
    }

    /// Zero has no sign.
    fn signed(self, negative: bool) -> Self {
        Self { negative: negative && self.len > 0, ..self }
    }

    fn at(&self, place: usize) -> u8 {
        self.values.get(place).copied().unwrap_or(0)
    }

    /// As on paper. `factor` is 1 or 2, so what is carried is 0 or 1.
    fn multiply_and_add(&mut self, factor: u8, mut carry: u8, radix: u8) {
        for (place, value) in self.values.iter_mut().enumerate() {
            if place >= self.len {
                if carry == 0 {
                    return;
                }
                self.len = place.wrapping_add(1);
            }
            let sum = value.wrapping_mul(factor).wrapping_add(carry);
            (*value, carry) = sum.checked_sub(radix).map_or((sum, 0), |rest| (rest, 1));
        }
    }
}

/// A fixed-point number for `write!` and scrolling text, spelt as [`Panel::fixed`] shows it. It
/// spares the many kilobytes that formatting a float links.
///
/// ```
/// use ht1628::Fixed;
///
/// assert_eq!(format!("{}°C", Fixed::new(-5, 1)), "-0.5°C");
/// assert_eq!(format!("{:6}|{:06}", Fixed::new(215, 1), Fixed::new(-215, 1)), "  21.5|-021.5");
/// ```
///
/// [`Panel::fixed`]: crate::Panel::fixed
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fixed {
    numerals: Numerals,
    decimals: u8,
}

impl Fixed {
    /// `value` with a point before its last `decimals` digits.
    pub fn new(value: impl Integer, decimals: u8) -> Self {
        Self { numerals: Numerals::new(value, 10), decimals }
    }
}

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = f.width().unwrap_or(0);
        let zeros_to = if f.sign_aware_zero_pad() { width } else { 0 };
        let zeros_to = zeros_to.saturating_sub(usize::from(self.decimals > 0));
        let mut spare = width;
        self.numerals.spell(self.decimals, zeros_to, |_| spare = spare.saturating_sub(1));
        let before = match f.align() {
            Some(fmt::Alignment::Left) => 0,
            Some(fmt::Alignment::Center) => spare / 2,
            _ => spare,
        };

        let (fill, mut written) = (f.fill(), Ok(()));
        let mut put = |character| written = written.and_then(|()| f.write_char(character));
        (0..before).for_each(|_| put(fill));
        self.numerals.spell(self.decimals, zeros_to, &mut put);
        (before..spare).for_each(|_| put(fill));
        written
    }
}
