/// Scans may be missing for this long, and a key that is down after them counts as held all along.
const SHORT_GAP_MS: u8 = 50;

/// Two missing scans in a row are a long gap if they are this far apart. The scans on either side
/// of them are then over 100 ms apart, which is time enough for a finger to lift and come back.
const SLOW_POLL_MS: u16 = 34;

/// A run of missing scans. A short one holds the time from its first missing scan to its latest.
// An enum would take two bytes, and a `Debouncer` has no room for that.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Gap(u8);

impl Gap {
    pub(super) const NONE: Self = Self(u8::MAX);
    /// A finger may have come or gone unseen.
    pub(super) const LONG: Self = Self(u8::MAX - 1);

    /// With one more missing scan, `elapsed_ms` after the call before.
    pub(super) fn extended(self, elapsed_ms: u16) -> Self {
        let limit_ms = if elapsed_ms >= SLOW_POLL_MS { 0 } else { SHORT_GAP_MS };
        self.extended_up_to(limit_ms, elapsed_ms)
    }

    /// As `extended`, for a gap that is short for less than `limit_ms`.
    pub(super) fn extended_up_to(self, limit_ms: u8, elapsed_ms: u16) -> Self {
        if self == Self::NONE {
            return Self(0);
        }
        match u8::try_from(elapsed_ms.saturating_add(self.0.into())) {
            Ok(ms) if ms < limit_ms => Self(ms),
            _ => Self::LONG,
        }
    }
}
