//! What one key of a [`Debouncer`](crate::Debouncer) does as time passes.

use core::mem;

use super::event::kind;

/// A time of 0 never ends.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Times {
    pub(super) double_click_ms: u16,
    pub(super) long_press_ms: u16,
    pub(super) repeat_ms: u16,
}

/// Each method returns the [`kind`]s of event that it causes.
pub(super) struct KeyState {
    pub(super) is_down: bool,
    /// Down, and past its long press.
    pub(super) is_held: bool,
    /// Tapped once, with the click not yet reported.
    pub(super) is_tapped: bool,
    /// The time since its last press, release, long press or repeat.
    pub(super) age_ms: u16,
}

impl KeyState {
    /// Ends the wait for a second tap, a long press or a repeat, if its time has come.
    pub(super) fn end_wait(&mut self, times: &Times) -> u8 {
        let (wait_ms, awaited) = if !self.is_down {
            (times.double_click_ms, kind::NONE)
        } else if self.is_held {
            (times.repeat_ms, kind::REPEAT)
        } else {
            (times.long_press_ms, kind::LONG_PRESS)
        };
        if wait_ms == 0 || self.age_ms < wait_ms {
            return kind::NONE;
        }
        // A late call makes the next wait shorter, to keep the rate. A long gap does not.
        let late_ms = self.age_ms - wait_ms;
        self.age_ms = if late_ms < times.repeat_ms { late_ms } else { 0 };
        self.is_held = self.is_down;
        // After any wait, an earlier tap can no longer become a double click.
        if mem::take(&mut self.is_tapped) { awaited | kind::CLICK } else { awaited }
    }

    pub(super) fn press_or_release(&mut self, times: &Times) -> u8 {
        self.age_ms = 0;
        if !self.is_down {
            kind::PRESS
        } else if mem::take(&mut self.is_held) {
            kind::RELEASE
        } else if times.double_click_ms == 0 {
            kind::RELEASE | kind::CLICK
        } else {
            self.is_tapped = !self.is_tapped;
            if self.is_tapped { kind::RELEASE } else { kind::RELEASE | kind::DOUBLE_CLICK }
        }
    }
}
