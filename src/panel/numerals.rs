//! From integers and floats to their numerals, with no float arithmetic.

use super::error::DrawError;
use super::integer::{Integer, Magnitude};

/// A number without its point.
#[derive(Clone, Copy)]
pub(super) struct Number<M> {
    magnitude: M,
    negative: bool,
}

impl Number<u64> {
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

impl<M: Magnitude> Number<M> {
    pub(super) fn new<I: Integer<Magnitude = M>>(value: I) -> Self {
        let (negative, magnitude) = I::sign_and_magnitude(value);
        Self { magnitude, negative }
    }

    /// Without its last `count` decimal numerals, rounded half to even.
    pub(super) fn rounded(self, count: u8) -> Self {
        let (mut kept, mut first_dropped, mut has_more) = (self.magnitude, 0, false);
        for _ in 0..count {
            has_more |= first_dropped != 0;
            (kept, first_dropped) = kept.divide_by_ten();
        }
        let tie_goes_up = has_more || kept.is_odd();
        let round_up = first_dropped > 5 || first_dropped == 5 && tie_goes_up;
        Self::signed(kept.plus(round_up), self.negative)
    }

    pub(super) fn decimal(self, decimals: u8, buffer: &mut M::Buffer) -> Numerals<'_> {
        self.numerals(decimals, buffer, |value| {
            let (rest, last) = value.divide_by_ten();
            (rest, b'0'.wrapping_add(last))
        })
    }

    pub(super) fn hexadecimal(self, buffer: &mut M::Buffer) -> Numerals<'_> {
        self.numerals(0, buffer, |value| {
            let (rest, last) = value.divide_by_sixteen();
            (rest, last.wrapping_add(if last < 10 { b'0' } else { b'A' - 10 }))
        })
    }

    /// `split_last` gives a value without its last numeral, and that numeral in ASCII.
    fn numerals(
        self,
        decimals: u8,
        buffer: &mut M::Buffer,
        split_last: impl Fn(M) -> (M, u8),
    ) -> Numerals<'_> {
        let (ascii, mut rest, mut count) = (buffer.as_mut(), self.magnitude, 0);
        for numeral in ascii.iter_mut() {
            (rest, *numeral) = split_last(rest);
            count += 1;
            if rest == M::ZERO {
                break;
            }
        }
        let decimals = usize::from(decimals);
        Numerals { negative: self.negative, ascii, places: count.max(decimals + 1), decimals }
    }

    /// Zero has no sign.
    fn signed(magnitude: M, negative: bool) -> Self {
        Self { magnitude, negative: negative && magnitude != M::ZERO }
    }
}

/// The characters of a number: its sign, its numerals, and the place of its point.
pub(super) struct Numerals<'a> {
    pub(super) negative: bool,
    /// Lowest place first. Any further places are zeros.
    ascii: &'a [u8],
    places: usize,
    decimals: usize,
}

impl Numerals<'_> {
    /// How many digits the sign and the numerals take.
    pub(super) fn width(&self) -> usize {
        self.places.wrapping_add(self.negative.into())
    }

    pub(super) fn without_sign(&self) -> Self {
        Self { negative: false, ..*self }
    }

    /// If the number is below 1, returns it without its sign and without the zero before its point.
    pub(super) fn fraction(&self) -> Option<Self> {
        let has_one_whole_place = self.decimals > 0 && self.places.wrapping_sub(1) == self.decimals;
        let is_zero = self.ascii.get(self.decimals).is_none_or(|&numeral| numeral == b'0');
        (has_one_whole_place && is_zero)
            .then(|| Self { places: self.decimals, ..self.without_sign() })
    }

    /// Adds leading zeros until the number takes `width` digits.
    pub(super) fn pad_to(&mut self, width: usize) {
        self.places = self.places.max(width.saturating_sub(self.negative.into()));
    }

    /// Gives `put` the sign, the numerals and the point.
    pub(super) fn spell(&self, mut put: impl FnMut(char)) {
        if self.negative {
            put('-');
        }
        for place in (0..self.places).rev() {
            if place + 1 == self.decimals {
                put('.');
            }
            put(self.ascii.get(place).copied().unwrap_or(b'0').into());
        }
    }
}
