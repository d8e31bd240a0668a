use core::any::type_name;
use core::fmt;

use crate::bus::PinError;
use crate::frame::OutOfRange;
use crate::keys::ScanError;
use crate::panel::DrawError;
use crate::plan::Refusal;

/// What can go wrong with a [`Driver`](crate::Driver). `E` is its bus's error.
///
/// Frame and drawing errors convert into it, so `?` works on all of them. If your pins cannot
/// fail, as on the RP2040 and STM32, a function can simply return `Result<(), ht1628::Error>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E = PinError> {
    /// The bus failed, or shared lines were in use. The next successful `flush` puts the chip
    /// right, and so does a loop that goes on calling `step`.
    Bus(E),
    /// There is no scan. For example, no chip answered, or DIO is stuck low.
    Scan(ScanError),
    /// The chip has no such display mode. Nothing was sent.
    UnsupportedMode,
    /// The chip has no such RAM address or LED. Nothing was sent or changed.
    OutOfRange,
    /// More than one byte was given for a fixed address. Nothing was sent.
    FixedAddress,
    /// Something could not be drawn.
    Draw(DrawError),
    /// The command reads keys, and the chip has none. Nothing was sent.
    NoKeys,
}

impl<E> Error<E> {
    pub(super) fn refused(refusal: Refusal) -> Self {
        match refusal {
            Refusal::UnsupportedMode => Self::UnsupportedMode,
            Refusal::OutOfRange => Self::OutOfRange,
            Refusal::FixedAddress => Self::FixedAddress,
            Refusal::NoKeys => Self::NoKeys,
        }
    }
}

impl<E> From<OutOfRange> for Error<E> {
    fn from(_: OutOfRange) -> Self {
        Self::OutOfRange
    }
}

impl<E> From<DrawError> for Error<E> {
    fn from(error: DrawError) -> Self {
        Self::Draw(error)
    }
}

impl<E> From<ScanError> for Error<E> {
    fn from(error: ScanError) -> Self {
        Self::Scan(error)
    }
}

// HAL errors promise `Debug` and no more.
impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => {
                write!(f, "the bus failed with {error:?}: flush again, or go on calling `step`")?;
                if !is_pin_error::<E>() {
                    f.write_str(". If the bus is SPI, it must support `Operation::DelayNs`")?;
                }
                Ok(())
            }
            Self::Scan(error) => error.fmt(f),
            Self::UnsupportedMode => {
                f.write_str("the chip has no such display mode: see its entry in `ht1628::chip`")
            }
            Self::OutOfRange => OutOfRange.fmt(f),
            Self::FixedAddress => {
                f.write_str("a fixed address takes one byte: send an address with each byte")
            }
            Self::Draw(error) => error.fmt(f),
            Self::NoKeys => f.write_str("the chip has no keys to read: check its part number"),
        }
    }
}

/// A bus's error need not be `'static`, so its name is all that there is to compare.
fn is_pin_error<E>() -> bool {
    type_name::<E>().split('<').next() == type_name::<PinError>().split('<').next()
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
