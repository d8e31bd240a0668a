//! Turns the caller's `now_ms` into the time that has passed.

use core::mem;

/// Remembers the caller's millisecond counter from one call to the next.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Clock {
    last_ms: u32,
}

impl Clock {
    pub(crate) const fn new() -> Self {
        Self { last_ms: 0 }
    }

    /// Returns the time since the last call. The counter may wrap at `u32::MAX`.
    ///
    /// A step backwards counts as no time. A counter that wraps early, as a `u16` does, takes one.
    pub(crate) fn advance_to(&mut self, now_ms: u32) -> u32 {
        let step_ms = now_ms.wrapping_sub(mem::replace(&mut self.last_ms, now_ms));
        let is_backwards = step_ms > u32::MAX / 2;
        if is_backwards { 0 } else { step_ms }
    }

    /// As `advance_to`, for timers that stop counting at `u16::MAX`.
    pub(crate) fn advance_saturating_to(&mut self, now_ms: u32) -> u16 {
        u16::try_from(self.advance_to(now_ms)).unwrap_or(u16::MAX)
    }
}
