//! Every primitive integer as a sign and a magnitude.

/// Any primitive integer type. The number methods of [`Panel`](crate::Panel) take all of them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "draw floats with `Panel::float`, and strings with `Panel::text`"
)]
pub trait Integer: Copy + TryInto<u32> + TryInto<i32> + sealed::Sealed {}

pub(super) use sealed::Magnitude;

mod sealed {
    pub trait Sealed {
        /// All types of up to 32 bits use `u32`, so that their code is linked only once.
        type Magnitude: Magnitude;

        /// Whether it is negative, and its magnitude.
        fn sign_and_magnitude(value: Self) -> (bool, Self::Magnitude);
    }

    pub trait Magnitude: Copy + PartialEq + TryInto<usize> {
        /// Room for the numerals of the largest value, in ASCII.
        type Buffer: AsMut<[u8]>;

        const ZERO: Self;
        const ZEROS: Self::Buffer;

        /// The quotient and the remainder.
        fn divide_by_ten(self) -> (Self, u8);

        /// The quotient and the remainder.
        fn divide_by_sixteen(self) -> (Self, u8);

        fn is_odd(self) -> bool;

        fn plus(self, one: bool) -> Self;
    }
}

macro_rules! integers {
    ($($magnitude:ty: $($integer:ty)*,)*) => {$(
        $(
            impl Integer for $integer {}

            impl sealed::Sealed for $integer {
                type Magnitude = $magnitude;

                fn sign_and_magnitude(value: Self) -> (bool, $magnitude) {
                    (value.cmp(&0).is_lt(), value.abs_diff(0).into())
                }
            }
        )*

        impl Magnitude for $magnitude {
            type Buffer = [u8; Self::MAX.ilog10() as usize + 1];

            const ZERO: Self = 0;
            const ZEROS: Self::Buffer = [b'0'; size_of::<Self::Buffer>()];

            // On a core with no divider, `/` is five times slower, and links ten times the code.
            fn divide_by_ten(self) -> (Self, u8) {
                // In binary, 0.8 is 0.1100 1100 1100 and so on. Start with the first group, and
                // double the number of groups until they fill the integer.
                let (mut eight_tenths, mut bits) = (self / 2 + self / 4, 4);
                while bits < Self::BITS {
                    eight_tenths = eight_tenths.wrapping_add(eight_tenths >> bits);
                    bits *= 2;
                }
                // The shifts rounded down, so this may be one too few.
                let quotient = eight_tenths / 8;
                let rest = (self as u8).wrapping_sub((quotient as u8).wrapping_mul(10));
                let is_short = rest >= 10;
                (quotient + Self::from(is_short), rest - 10 * u8::from(is_short))
            }

            fn divide_by_sixteen(self) -> (Self, u8) {
                (self / 16, (self % 16) as u8)
            }

            fn is_odd(self) -> bool {
                self % 2 == 1
            }

            fn plus(self, one: bool) -> Self {
                self.saturating_add(one.into())
            }
        }
    )*};
}

integers! {
    u32: u8 u16 u32 i8 i16 i32,
    u64: u64 i64,
    u128: u128 i128,
    usize: usize isize,
}

/// Converts to `usize`. A negative value gives 0, and one that is too large gives `usize::MAX`.
pub(super) fn clamp_to_count<I: Integer>(value: I) -> usize {
    match I::sign_and_magnitude(value) {
        (true, _) => 0,
        (false, magnitude) => magnitude.try_into().unwrap_or(usize::MAX),
    }
}
