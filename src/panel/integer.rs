//! Every primitive integer as a sign and a magnitude.

/// Any primitive integer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "draw floats with `Panel::float`, and strings with `Panel::text`"
)]
pub trait Integer: Copy + TryInto<u32> + TryInto<i32> + sealed::Sealed {}

pub(super) use sealed::Magnitude;

mod sealed {
    pub trait Sealed {
        /// The narrow types share one, so that their code is linked once.
        type Magnitude: Magnitude;

        /// Whether it is negative, and its magnitude.
        fn sign_and_magnitude(value: Self) -> (bool, Self::Magnitude);
    }

    pub trait Magnitude: Copy + PartialEq + From<bool> + TryInto<usize> {
        const ZERO: Self;

        /// The quotient and the remainder, for a `radix` of 16 at most.
        fn divide(self, radix: u8) -> (Self, u8);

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
            const ZERO: Self = 0;

            // Long division, bit by bit. On a core with no divider, `/` links ten times the code.
            fn divide(mut self, radix: u8) -> (Self, u8) {
                let mut remainder = 0;
                for _ in 0..Self::BITS {
                    remainder = remainder << 1 | (self >> (Self::BITS - 1)) as u8;
                    self <<= 1;
                    if remainder >= radix {
                        remainder -= radix;
                        self |= 1;
                    }
                }
                (self, remainder)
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

/// The nearest value that a count can have.
pub(super) fn clamp_to_count<I: Integer>(value: I) -> usize {
    match I::sign_and_magnitude(value) {
        (true, _) => 0,
        (false, magnitude) => magnitude.try_into().unwrap_or(usize::MAX),
    }
}
