/// Scans may be missing for this long, and a key that is down after them counts as held all along.
const SHORT_GAP_MS: u8 = 50;

/// Two missing scans in a row are a long gap if they are this far apart. The scans on either side
/// of them are then over 100 ms apart, which is time enough for a finger to lift and come back.
const SLOW_POLL_MS: u16 = 34;

/// A run of missing scans.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Gap {
    None,
    /// With the time from its first missing scan to its latest.
    Short(u8),
    /// A finger may have come or gone unseen.
    Long,
}

impl Gap {
    /// With one more missing scan, `elapsed_ms` after the call before.
    pub(super) fn extended(self, elapsed_ms: u16) -> Self {
        match self {
            Self::Short(_) if elapsed_ms >= SLOW_POLL_MS => Self::Long,
            _ => self.extended_up_to(SHORT_GAP_MS, elapsed_ms),
        }
    }

    /// As `extended`, for a gap that is short for less than `limit_ms`.
    pub(super) fn extended_up_to(self, limit_ms: u8, elapsed_ms: u16) -> Self {
        match self {
            Self::None => Self::Short(0),
            Self::Short(ms) => match u8::try_from(elapsed_ms.saturating_add(ms.into())) {
                Ok(ms) if ms < limit_ms => Self::Short(ms),
                _ => Self::Long,
            },
            Self::Long => Self::Long,
        }
    }
}
