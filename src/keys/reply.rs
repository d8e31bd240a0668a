use core::fmt;

use crate::chip::KeyMap;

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
