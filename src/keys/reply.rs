use core::fmt;

use crate::chip::{KeyMap, KeyScan};

/// A buffer that is large enough for the key reply of any chip.
#[derive(Default)]
pub(crate) struct Reply([u8; KeyMap::MAX_REPLY_LEN]);

impl Reply {
    /// The first `len` bytes.
    pub(crate) fn bytes(&mut self, len: usize) -> &mut [u8] {
        self.0.get_mut(..len.min(KeyMap::MAX_REPLY_LEN)).unwrap_or_default()
    }

    /// Fails if every bit is 1. A chip that answers pulls DIO low for each key that is up.
    pub(crate) fn check(bytes: &[u8]) -> Result<(), ScanError> {
        if bytes.iter().all(|&byte| byte == u8::MAX) { Err(ScanError::NoChip) } else { Ok(()) }
    }

    /// Whether the chip was missing for a part of its reply. That part reads as ones, so a byte of
    /// 0xFF is the sign of a cut.
    ///
    /// There is one exception. Some chips have only one or two keys in a byte, and a chip may set
    /// its spare bits. On such a chip, pressed keys can give a byte of 0xFF. So if every spare bit
    /// of the reply is set, only a second byte of 0xFF counts as a cut.
    pub(crate) fn is_cut<C: KeyScan>(bytes: &[u8]) -> bool {
        let spare = const { C::KEYS.spare_bits() };
        let may_be_a_finger =
            spare.count_zeros() <= 2 && bytes.iter().all(|byte| byte & spare == spare);
        let mut bytes_of_ones = bytes.iter().filter(|&&byte| byte == u8::MAX);
        bytes_of_ones.nth(may_be_a_finger.into()).is_some()
    }

    /// Whether the last byte has a spare bit set that is clear in the first byte. A cut inside the
    /// last byte looks like this. It is not proof, because the datasheets allow any value in a
    /// spare bit.
    pub(crate) fn may_be_cut<C: KeyScan>(bytes: &[u8]) -> bool {
        let spare = const { C::KEYS.spare_bits() };
        matches!(bytes, [first, .., last] if last & !first & spare != 0)
    }
}

/// Why a key read gave no keys that can be trusted. Print it with `{}` to see what to check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ScanError {
    /// No chip answered, or the reply cannot be trusted.
    ///
    /// Every bit of the reply was 1, which means that nothing pulled DIO low.
    /// [`step`](crate::Driver::step) returns this error in two more cases:
    ///
    /// - The reply was cut short: a byte of 0xFF shows that the chip was missing for a part of it.
    /// - The reply came shortly after a fault, and `step` does not believe it. For example, a chip
    ///   that has just reset may report no keys while a key is still down.
    NoChip,
    /// The reply given to [`KeySet::decode`](crate::KeySet::decode) has the wrong number of bytes
    /// for the chip.
    WrongLength,
    /// DIO stays low when nothing should pull it low. Only [`step`](crate::Driver::step) and
    /// [`check_lines`](crate::Driver::check_lines) test for this.
    StuckLow,
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoChip => {
                "no chip answered, or its reply cannot be trusted: check its power and wiring, \
                 and that DIO is open-drain"
            }
            Self::WrongLength => {
                "the key reply has the wrong length: pass one byte per two KS lines"
            }
            Self::StuckLow => {
                "DIO is stuck low: check that the panel is plugged in and has power. \
                 Check that DIO has a pull-up and no short to ground, \
                 and that the input of the DIO pin is enabled"
            }
        })
    }
}

impl core::error::Error for ScanError {}
