//! When [`step`](crate::Driver::step) writes, and which scans it believes.

use crate::keys::{KeySet, SHORT_GAP_MS, ScanError};

/// From the datasheets' flowcharts.
const POWER_UP_MS: u16 = 200;

/// A refresh that a chip misses as it powers up is then repeated within 1.3 s of its power.
const REFRESH_EVERY_MS: u32 = 1_000;

#[derive(Debug)]
pub(crate) struct Upkeep {
    /// How long `init` waits.
    pub(crate) power_up_ms: u16,
    phase: Phase,
    last_keys: LastKeys,
    /// The time of the last refresh or change of phase.
    since_ms: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    /// The caller's clock has not been seen yet.
    NotStarted,
    Running,
    Missing,
    /// The chip answers again, but may not obey yet.
    PoweringUp,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum LastKeys {
    Up,
    Down,
    DownBeforeLongGap,
}

/// What a step must write.
pub(crate) enum Due {
    Nothing,
    Changes,
    Everything,
}

impl Upkeep {
    pub(crate) const fn new() -> Self {
        Self {
            power_up_ms: POWER_UP_MS,
            phase: Phase::NotStarted,
            last_keys: LastKeys::Up,
            since_ms: 0,
        }
    }

    /// Notes whether the chip is there, and returns the scan if it can be believed.
    pub(crate) fn take_scan(
        &mut self,
        scan: Result<KeySet, ScanError>,
        now_ms: u32,
    ) -> Result<KeySet, ScanError> {
        match (self.phase, scan) {
            (Phase::Missing, Ok(_)) => self.begin(Phase::PoweringUp, now_ms),
            (Phase::Missing, Err(_)) | (_, Ok(_)) => {}
            (_, Err(_)) => self.begin(Phase::Missing, now_ms),
        }
        self.last_keys = match (self.last_keys, scan) {
            (_, Ok(keys)) if !keys.is_empty() => LastKeys::Down,
            // Some chips may not scan until their display is on. "No keys" would then end the hold,
            // and the same finger would press again.
            (LastKeys::DownBeforeLongGap, Ok(_)) if self.phase == Phase::PoweringUp => {
                return Err(ScanError::NoChip);
            }
            (_, Ok(_)) => LastKeys::Up,
            (LastKeys::Down, Err(_)) if self.elapsed_ms(now_ms) >= SHORT_GAP_MS.into() => {
                LastKeys::DownBeforeLongGap
            }
            (unchanged, Err(_)) => unchanged,
        };
        scan
    }

    pub(crate) fn take_due(&mut self, now_ms: u32) -> Due {
        if self.phase == Phase::NotStarted {
            self.begin(Phase::Running, now_ms);
        }
        let elapsed_ms = self.elapsed_ms(now_ms);
        match self.phase {
            // `init` may wait less, but this chip has had no power for any of that time.
            Phase::PoweringUp if elapsed_ms <= self.power_up_ms.max(POWER_UP_MS).into() => {
                Due::Nothing
            }
            Phase::PoweringUp => {
                self.begin(Phase::Running, now_ms);
                Due::Everything
            }
            // A missing chip gets this too: perhaps only its replies are lost.
            _ if elapsed_ms >= REFRESH_EVERY_MS => {
                self.since_ms = now_ms;
                Due::Everything
            }
            Phase::Missing => Due::Nothing,
            _ => Due::Changes,
        }
    }

    fn begin(&mut self, phase: Phase, now_ms: u32) {
        (self.phase, self.since_ms) = (phase, now_ms);
    }

    fn elapsed_ms(&self, now_ms: u32) -> u32 {
        now_ms.wrapping_sub(self.since_ms)
    }
}
