use core::fmt;

use crate::chip::{KeyMap, KeyScan};

/// Room for any chip's key reply.
#[derive(Default)]
pub(crate) struct Reply([u8; KeyMap::MAX_REPLY_LEN]);

impl Reply {
    /// The first `len` bytes.
    pub(crate) fn bytes(&mut self, len: usize) -> &mut [u8] {
        self.0.get_mut(..len.min(KeyMap::MAX_REPLY_LEN)).unwrap_or_default()
    }

    /// A chip that answers pulls DIO low for every key that is up.
    pub(crate) fn check(bytes: &[u8]) -> Result<(), ScanError> {
        if bytes.iter().all(|&byte| byte == u8::MAX) { Err(ScanError::NoChip) } else { Ok(()) }
    }

    /// Whether the chip was away for a part of its reply, which then reads as ones.
    ///
    /// A byte of ones shows that. But some chips have only one or two keys in a byte, and a chip
    /// may set its spare bits. One such byte is then what a finger looks like.
    pub(crate) fn is_cut<C: KeyScan>(bytes: &[u8]) -> bool {
        let spare = const { C::KEYS.spare_bits() };
        let may_be_a_finger =
            spare.count_zeros() <= 2 && bytes.iter().all(|byte| byte & spare == spare);
        let mut bytes_of_ones = bytes.iter().filter(|&&byte| byte == u8::MAX);
        bytes_of_ones.nth(may_be_a_finger.into()).is_some()
    }

    /// Whether the last byte sets a spare bit that the first does not, as a cut in that byte would.
    /// That proves nothing, because the datasheets allow any spare bits.
    pub(crate) fn may_be_cut<C: KeyScan>(bytes: &[u8]) -> bool {
        let spare = const { C::KEYS.spare_bits() };
        matches!(bytes, [first, .., last] if last & !first & spare != 0)
    }
}

/// What came back from the chip makes no sense. It displays as advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ScanError {
    /// Every bit was 1, so nothing pulled DIO low.
    NoChip,
    /// The reply is not as long as this chip's.
    WrongLength,
    /// DIO stays low when nothing should pull it. [`step`](crate::Driver::step) and
    /// [`check_lines`](crate::Driver::check_lines) find this.
    StuckLow,
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoChip => {
                "no chip answered (every key byte was 0xFF): check its power and wiring, \
                 and that DIO is open-drain"
            }
            Self::WrongLength => {
                "the key reply has the wrong length: pass one byte per two KS lines"
            }
            Self::StuckLow => {
                "DIO is stuck low: check that the panel is plugged in and has power, \
                 that DIO has a pull-up and no short to ground, and that its input is enabled"
            }
        })
    }
}

impl core::error::Error for ScanError {}
