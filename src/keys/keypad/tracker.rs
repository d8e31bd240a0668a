use core::mem;

use super::gesture::Action;
use super::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Phase {
    Up,
    Down,
    /// Down, and past its long press.
    Held {
        repeat_ms: u16,
    },
}

/// Turns one button's presses and releases into clicks, long presses and repeats.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Tracker {
    phase: Phase,
    /// The time since the last press, release, long press or repeat.
    age_ms: u16,
    /// Taps that are not yet reported.
    taps: u8,
}

impl Tracker {
    pub(super) const IDLE: Self = Self { phase: Phase::Up, age_ms: 0, taps: 0 };

    pub(super) const fn is_down(&self) -> bool {
        !matches!(self.phase, Phase::Up)
    }

    pub(super) const fn is_idle(&self) -> bool {
        !self.is_down() && self.taps == 0
    }

    pub(super) fn press(&mut self) {
        (self.phase, self.age_ms) = (Phase::Down, 0);
    }

    /// Returns the click, if it need not wait for more taps.
    pub(super) fn release(&mut self, button: &Settings) -> Option<Action> {
        if self.phase == Phase::Down {
            self.taps = self.taps.saturating_add(1);
        }
        (self.phase, self.age_ms) = (Phase::Up, 0);
        // With no limit, this matches only when there is no tap to report.
        let is_at_limit = self.taps == button.max_clicks;
        if button.multi_click_ms == 0 || is_at_limit { self.take_clicks() } else { None }
    }

    /// Leaves nothing to report but the release.
    pub(super) fn cancel(&mut self) {
        self.taps = 0;
        if self.is_down() {
            self.phase = Phase::Held { repeat_ms: 0 };
        }
    }

    pub(super) fn age(&mut self, elapsed_ms: u16) {
        self.age_ms = self.age_ms.saturating_add(elapsed_ms);
    }

    /// The click, long press or repeat whose time has come.
    pub(super) fn take_due(&mut self, button: &Settings) -> Option<Action> {
        let wait_ms = match self.phase {
            Phase::Up => button.multi_click_ms,
            Phase::Down => button.long_press_ms,
            Phase::Held { repeat_ms } => repeat_ms,
        };
        let late_ms = self.age_ms.checked_sub(wait_ms).filter(|_| wait_ms != 0)?;
        let (action, repeat_ms) = match self.phase {
            Phase::Up => return self.take_clicks(),
            Phase::Down => match mem::take(&mut self.taps) {
                0 => (Action::LongPress, button.repeat_ms),
                taps => (Action::TapsThenHold(taps), button.repeat_ms),
            },
            Phase::Held { repeat_ms } => (Action::Repeat, button.next_repeat_ms(repeat_ms)),
        };
        self.phase = Phase::Held { repeat_ms };
        // A late call makes the next wait shorter, to keep the rate. A long gap does not.
        self.age_ms = if late_ms < repeat_ms { late_ms } else { 0 };
        Some(action)
    }

    /// Ends the wait for more taps.
    pub(super) fn take_clicks(&mut self) -> Option<Action> {
        match mem::take(&mut self.taps) {
            0 => None,
            1 => Some(Action::Click),
            taps => Some(Action::MultiClick(taps)),
        }
    }
}
