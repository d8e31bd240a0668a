use core::fmt;

use crate::chip::KeyMap;

/// A buffer that is large enough for the key reply of any chip.
#[derive(Default)]
pub(crate) struct Reply([u8; KeyMap::MAX_REPLY_LEN]);

impl Reply {
    /// The first `len` bytes.
    pub(crate) fn bytes(&mut self, len: usize) -> &mut [u8] {
        self.0.get_mut(..len.min(KeyMap::MAX_REPLY_LEN)).unwrap_or_default()
    }
}

/// What the bytes of a key reply say about the contact. A missing chip reads as ones.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    /// No chip pulled DIO low. The reply is all ones, after some zeros if DIO rises slowly.
    Missing,
    /// It has a byte of ones, so the chip was missing for a part of it.
    Cut,
    /// Its bytes disagree in their spare bits. A short break in DIO does that, but so may a chip.
    Uneven,
    Sound,
}

impl Verdict {
    /// `spare` has the bits of each byte that stand for no key.
    pub(crate) fn of(reply: &[u8], spare: u8) -> Self {
        if only_rises(reply) {
            Self::Missing
        } else if has_stray_byte_of_ones(reply, spare) {
            Self::Cut
        } else if reply.windows(2).any(|pair| matches!(pair, [a, b] if (a ^ b) & spare != 0)) {
            Self::Uneven
        } else {
            Self::Sound
        }
    }

    /// Fails if the reply is `Missing`. That verdict is the same whichever bits are spare.
    pub(crate) fn find_chip(reply: &[u8]) -> Result<(), ScanError> {
        if only_rises(reply) { Err(ScanError::NoChip) } else { Ok(()) }
    }
}

/// Some chips have only one or two keys in a byte. If such a chip sets spare bits, a finger can
/// give one byte of ones.
fn has_stray_byte_of_ones(reply: &[u8], spare: u8) -> bool {
    let may_be_a_finger = spare.count_zeros() <= 2 && reply.iter().all(|byte| byte & spare != 0);
    reply.iter().filter(|&&byte| byte == u8::MAX).nth(may_be_a_finger.into()).is_some()
}

/// Whether the bits, lowest first, are any number of zeros and then only ones, at least a byte of
/// them.
fn only_rises(reply: &[u8]) -> bool {
    let mut last = 0;
    for &byte in reply {
        // Subtracting 1 fills the low zeros, which are allowed until DIO has risen.
        let filled = if last == 0 { byte | byte.wrapping_sub(1) } else { byte };
        if filled != u8::MAX {
            return false;
        }
        last = byte;
    }
    last == u8::MAX
}

/// Why a key read gave no keys that can be trusted. Print it with `{}` to see what to check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ScanError {
    /// No chip answered, or the reply cannot be trusted.
    ///
    /// Every bit of the reply was 1, which means that nothing pulled DIO low. With a weak pull-up,
    /// the first bits may be 0. [`step`](crate::Driver::step) returns this error in two more cases:
    ///
    /// - The reply was cut short: a byte of 0xFF shows that the chip was missing for a part of it.
    /// - The reply came shortly after a fault or noise, and `step` does not believe it. For
    ///   example, a chip that has just reset may report no keys while a key is still down.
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
                 and that DIO is open-drain. A weak pull-up on DIO can cause this too"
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
