//! When [`step`](crate::Driver::step) writes. docs/architecture.md has this as a table.
//!
//! A *fault* is a missing or cut reply, a DIO that is stuck low, or a failed bus. The chip may have
//! lost its power in any fault. So a *repair* follows: a wait for power-up, and then a resend.

use core::mem;

use crate::clock::Clock;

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
    since_reply_ms: u16,
    /// What is left of a repair's wait for power-up. It is 0 when there is no such wait.
    wait_ms: u16,
    repair: Repair,
    faults_in_a_row: u8,
    /// That wait follows an absence. The chip is surely powering up, so it gets no write at all.
    is_wait_silent: bool,
    /// Before the first step, the clock cannot tell how much time has passed.
    has_stepped: bool,
    /// How long `init` waits.
    pub(crate) power_up_ms: u16,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Repair {
    NotNeeded,
    /// The wait for power-up starts with the next reply.
    Needed,
    Waiting,
    /// A short fault in the wait does not restart it, or noise could put the resend off for ever.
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
            clock: Clock::new(),
            since_resend_ms: 0,
            since_reply_ms: 0,
            power_up_ms: POWER_UP_MS,
            wait_ms: 0,
            repair: Repair::NotNeeded,
            faults_in_a_row: 0,
            is_wait_silent: false,
            has_stepped: false,
        }
    }

    /// Comes first in each step. Returns the time since the last step.
    pub(crate) fn advance_to(&mut self, now_ms: u32) -> u16 {
        let elapsed_ms = self.clock.advance_saturating_to(now_ms);
        if mem::replace(&mut self.has_stepped, true) {
            self.wait_ms = self.wait_ms.saturating_sub(elapsed_ms);
            self.since_resend_ms = self.since_resend_ms.saturating_add(elapsed_ms);
            self.since_reply_ms = self.since_reply_ms.saturating_add(elapsed_ms);
        }
        elapsed_ms
    }

    pub(crate) fn record_fault(&mut self) {
        self.faults_in_a_row = self.faults_in_a_row.saturating_add(1);
        self.repair = match self.repair {
            Repair::NotNeeded | Repair::Needed => Repair::Needed,
            Repair::Waiting | Repair::WaitingAndNeededAgain => Repair::WaitingAndNeededAgain,
        };
    }

    /// A fault that may have cost part of the picture, so the next pass resends without a wait too.
    pub(crate) fn record_failed_write(&mut self) {
        self.record_fault();
        (self.repair, self.wait_ms) = (Repair::WaitingAndNeededAgain, 0);
    }

    pub(crate) fn record_reply(&mut self) {
        let was_away = self.faults_in_a_row >= AWAY_AFTER_FAULTS;
        // A brief absence restarts a wait only once, or repeated ones would freeze the picture.
        if self.repair == Repair::Needed
            || self.was_away_for_long()
            || was_away && !self.is_wait_silent
        {
            self.repair = Repair::Waiting;
            // `init` may wait less, but this chip has had no power for any of that time. One more
            // millisecond makes up for a counter that was just about to tick.
            self.wait_ms = self.power_up_ms.max(POWER_UP_MS).saturating_add(1);
            self.is_wait_silent = was_away;
        }
        (self.faults_in_a_row, self.since_reply_ms) = (0, 0);
    }

    fn was_away_for_long(&self) -> bool {
        self.faults_in_a_row > 0 && self.since_reply_ms >= POWER_UP_MS
    }

    /// For a step that reads no keys. It must not wait for a reply before it writes.
    pub(crate) fn skip_reply(&mut self) {
        self.faults_in_a_row = 0;
    }

    pub(crate) fn due(&self) -> Due {
        let has_reply = self.faults_in_a_row == 0;
        if self.wait_ms > 0 {
            // The repair will soon stand in for the resend of each second.
            if has_reply && !self.is_wait_silent { Due::ChangedRam } else { Due::Nothing }
        } else if self.since_resend_ms >= RESEND_EVERY_MS {
            // A missing chip gets this too: perhaps only its replies are lost.
            Due::Resend
        } else if !has_reply {
            // Bytes that go to a missing chip are lost, so they wait for its next reply.
            Due::Nothing
        } else {
            match self.repair {
                Repair::NotNeeded => Due::Flush,
                Repair::Needed => Due::ChangedRam,
                Repair::Waiting | Repair::WaitingAndNeededAgain => Due::Resend,
            }
        }
    }

    /// Call this only when all that was `due` has been sent. Until then it stays due.
    pub(crate) fn record_write(&mut self, due: Due) {
        if due == Due::Resend {
            self.since_resend_ms = 0;
            self.repair = match self.repair {
                Repair::Needed | Repair::WaitingAndNeededAgain => Repair::Needed,
                Repair::NotNeeded | Repair::Waiting => Repair::NotNeeded,
            };
        }
    }

    pub(super) fn is_repairing(&self) -> bool {
        self.repair != Repair::NotNeeded
    }

    /// Whether the chip has scanned since the last fault, even if it scans only while it is on.
    pub(super) fn must_have_scanned(&self) -> bool {
        !self.is_repairing() && self.since_resend_ms >= FIRST_SCAN_MS
    }
}
