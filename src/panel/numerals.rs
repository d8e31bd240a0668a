//! From integers and floats to their numerals, with no float arithmetic.

use core::fmt::{self, Write};

use super::integer::Magnitude;
use super::{DrawError, Integer};

/// A number as its digits will read, without the point.
#[derive(Clone, Copy)]
pub(super) struct Numerals<M> {
    magnitude: M,
    negative: bool,
    radix: u8,
}

impl Numerals<u64> {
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
        Ok(Self::signed(mantissa.plus(round_up), value.is_sign_negative()))
    }
}

impl<M: Magnitude> Numerals<M> {
    pub(super) fn new<I: Integer<Magnitude = M>>(value: I, radix: u8) -> Self {
        let (negative, magnitude) = I::sign_and_magnitude(value);
        Self { magnitude, negative, radix }
    }

    /// A decimal number without its last `count` numerals, rounded half to even.
    pub(super) fn rounded(self, count: u8) -> Self {
        let (mut kept, mut first_dropped, mut has_more) = (self.magnitude, 0, false);
        for _ in 0..count {
            has_more |= first_dropped != 0;
            (kept, first_dropped) = kept.divide(10);
        }
        let tie_goes_up = has_more || kept.divide(2).1 == 1;
        let round_up = first_dropped > 5 || first_dropped == 5 && tie_goes_up;
        Self::signed(kept.plus(round_up), self.negative)
    }

    /// Gives `put` the sign, the numerals and the point.
    ///
    /// Leading zeros bring the sign and the numerals up to `width` digits.
    pub(super) fn spell(&self, decimals: u8, mut width: usize, mut put: impl FnMut(char)) {
        if self.negative {
            put('-');
            width = width.saturating_sub(1);
        }
        // Lowest place first. There is room for any 128-bit number.
        let (mut values, mut count, mut rest) = ([0; 39], 0, self.magnitude);
        while let (Some(value), true) = (values.get_mut(count), rest != M::ZERO) {
            (rest, *value) = rest.divide(self.radix);
            count += 1;
        }
        let decimals = usize::from(decimals);
        for place in (0..count.max(decimals + 1).max(width)).rev() {
            if place + 1 == decimals {
                put('.');
            }
            let value = values.get(place).copied().unwrap_or(0);
            put(char::from(value.wrapping_add(if value < 10 { b'0' } else { b'A' - 10 })));
        }
    }

    /// Zero has no sign.
    fn signed(magnitude: M, negative: bool) -> Self {
        Self { magnitude, negative: negative && magnitude != M::ZERO, radix: 10 }
    }
}

/// A fixed-point number for `write!` and scrolling text, spelt as [`Panel::fixed`] shows it. It
/// spares the many kilobytes that formatting a float links. It takes a width, a fill and `+`, but
/// no precision.
///
/// ```
/// use ht1628::Fixed;
///
/// assert_eq!(format!("{}°C", Fixed::new(-5, 1)), "-0.5°C");
/// assert_eq!(format!("{:6}|{:06}", Fixed::new(215, 1), Fixed::new(-215, 1)), "  21.5|-021.5");
/// ```
///
/// [`Panel::fixed`]: crate::Panel::fixed
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fixed<I> {
    value: I,
    decimals: u8,
}

impl<I: Integer> Fixed<I> {
    /// `value` with a point before its last `decimals` digits.
    pub const fn new(value: I, decimals: u8) -> Self {
        Self { value, decimals }
    }
}

impl<I: Integer> fmt::Display for Fixed<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerals = Numerals::new(self.value, 10);
        let width = f.width().unwrap_or(0);
        let zeros_to = if f.sign_aware_zero_pad() { width } else { 0 };
        let zeros_to = zeros_to.saturating_sub(usize::from(self.decimals > 0));
        let has_plus = f.sign_plus() && !numerals.negative;
        let zeros_to = zeros_to.saturating_sub(has_plus.into());
        let mut spare = width.saturating_sub(has_plus.into());
        numerals.spell(self.decimals, zeros_to, |_| spare = spare.saturating_sub(1));
        let before = match f.align() {
            Some(fmt::Alignment::Left) => 0,
            Some(fmt::Alignment::Center) => spare / 2,
            _ => spare,
        };

        let (fill, mut written) = (f.fill(), Ok(()));
        let mut put = |character| written = written.and_then(|()| f.write_char(character));
        (0..before).for_each(|_| put(fill));
        if has_plus {
            put('+');
        }
        numerals.spell(self.decimals, zeros_to, &mut put);
        (before..spare).for_each(|_| put(fill));
        written
    }
}
