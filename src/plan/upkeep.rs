//! When [`step`](crate::Driver::step) resends everything, and which scans it believes.
//!
//! This is the rule in docs/main_loop.md. A *fault* is a missing reply or a failed bus.

use crate::clock::Clock;
use crate::keys::{FirstKey, KeySet, ScanError};

/// From the datasheets' flowcharts.
const POWER_UP_MS: u16 = 200;

/// If a chip misses one resend as it powers up, the next comes within 1.3 s of its power.
const RESEND_EVERY_MS: u16 = 1_000;

/// Time for two scans, after a resend has turned the display on.
const FIRST_SCAN_MS: u16 = 30;

/// Noise does not lose this many replies in a row, so the chip has really been away.
const AWAY_AFTER_FAULTS: u8 = 8;

#[derive(Debug)]
// In this order, making a driver needs no call to `memset`.
#[repr(C)]
pub(crate) struct Upkeep {
    clock: Clock,
    since_resend_ms: u16,
    /// How long `init` waits.
    pub(crate) power_up_ms: u16,
    /// What is left of a repair's wait for power-up. It is 0 when there is no such wait.
    wait_ms: u16,
    repair: Repair,
    /// The chip is surely powering up in that wait, so it gets no write at all.
    was_away: bool,
    /// The first key of each of the last two scans. One scan alone may be corrupt.
    last_keys: [FirstKey; 2],
    faults_since_reply: u8,
    /// A key was down at a fault, and the chip may not be scanning again yet.
    doubts_no_keys: bool,
}

/// The resend that a fault asks for, as the chip may have lost its power.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Repair {
    /// There has been no step, so the clock cannot tell yet how much time passes.
    NotStarted,
    NotNeeded,
    /// The wait for power-up starts with the next reply.
    Needed,
    Waiting,
    /// A fault in the wait does not restart it. It asks for one more repair.
    WaitingAndNeededAgain,
}

/// What a step must write.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Due {
    Nothing,
    /// Changed bytes alone. They cannot light a chip that has reset.
    ChangedRam,
    /// All that the chip is not known to hold.
    Flush,
    /// Everything, whatever is known.
    Resend,
}

impl Upkeep {
    pub(crate) const fn new() -> Self {
        Self {
            power_up_ms: POWER_UP_MS,
            clock: Clock::new(),
            since_resend_ms: 0,
            repair: Repair::NotStarted,
            wait_ms: 0,
            was_away: false,
            last_keys: [FirstKey::NONE; 2],
            faults_since_reply: 0,
            doubts_no_keys: false,
        }
    }

    /// Comes first in each step.
    pub(crate) fn advance_to(&mut self, now_ms: u32) {
        let elapsed_ms = self.clock.advance_saturating_to(now_ms);
        if self.repair == Repair::NotStarted {
            self.repair = Repair::NotNeeded;
        } else {
            self.wait_ms = self.wait_ms.saturating_sub(elapsed_ms);
            self.since_resend_ms = self.since_resend_ms.saturating_add(elapsed_ms);
        }
    }

    pub(crate) fn take_fault(&mut self) {
        self.repair =
            if self.is_waiting() { Repair::WaitingAndNeededAgain } else { Repair::Needed };
        self.faults_since_reply = self.faults_since_reply.saturating_add(1);
        self.doubts_no_keys = self.last_keys != [FirstKey::NONE; 2];
    }

    /// A fault that may have cost part of the picture, so the next pass resends without a wait too.
    pub(crate) fn take_failed_write(&mut self) {
        self.take_fault();
        (self.repair, self.wait_ms) = (Repair::WaitingAndNeededAgain, 0);
    }

    /// Takes the keys of a reply, and returns them if they can be believed.
    pub(crate) fn take_reply(
        &mut self,
        keys: KeySet,
        may_be_cut: bool,
    ) -> Result<KeySet, ScanError> {
        if self.repair == Repair::Needed {
            self.repair = Repair::Waiting;
            // `init` may wait less, but this chip has had no power for any of that time. One more
            // millisecond makes up for a counter that was just about to tick.
            self.wait_ms = self.power_up_ms.max(POWER_UP_MS).saturating_add(1);
            self.was_away = self.faults_since_reply >= AWAY_AFTER_FAULTS;
        }
        self.faults_since_reply = 0;
        let is_repaired = self.repair == Repair::NotNeeded;
        let is_believed = if keys.is_empty() {
            !self.doubts_no_keys || is_repaired && self.since_resend_ms >= FIRST_SCAN_MS
        } else {
            !may_be_cut || is_repaired
        };
        if !is_believed {
            return Err(ScanError::NoChip);
        }
        // A key shows that the chip is scanning, but only if it has been seen before.
        let (key, [last, before]) = (FirstKey::of(keys), self.last_keys);
        if keys.is_empty() || key == last || key == before {
            self.doubts_no_keys = false;
        }
        self.last_keys = [key, last];
        Ok(keys)
    }

    /// For a step that reads no keys. It must not wait for a reply before it writes.
    pub(crate) fn skip_reply(&mut self) {
        self.faults_since_reply = 0;
    }

    pub(crate) fn due(&self) -> Due {
        let has_reply = self.faults_since_reply == 0;
        if self.wait_ms > 0 {
            // The repair will soon stand in for the resend of each second.
            if has_reply && !self.was_away { Due::ChangedRam } else { Due::Nothing }
        } else if self.since_resend_ms >= RESEND_EVERY_MS {
            // A missing chip gets this too: perhaps only its replies are lost.
            Due::Resend
        } else if !has_reply {
            // Bytes that go to a missing chip are lost, so they wait for its next reply.
            Due::Nothing
        } else {
            match self.repair {
                Repair::NotStarted | Repair::NotNeeded => Due::Flush,
                Repair::Needed => Due::ChangedRam,
                Repair::Waiting | Repair::WaitingAndNeededAgain => Due::Resend,
            }
        }
    }

    /// Call this only when all that was `due` has been sent. Until then it stays due.
    pub(crate) fn end_write(&mut self, due: Due) {
        if due == Due::Resend {
            self.since_resend_ms = 0;
            self.repair = match self.repair {
                Repair::Needed | Repair::WaitingAndNeededAgain => Repair::Needed,
                _ => Repair::NotNeeded,
            };
        }
    }

    fn is_waiting(&self) -> bool {
        matches!(self.repair, Repair::Waiting | Repair::WaitingAndNeededAgain)
    }
}
