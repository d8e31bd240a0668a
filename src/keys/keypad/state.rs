use super::gesture::{Action, Report, Stage};
use super::tracker::Tracker;

/// What a keypad remembers of one button.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct State {
    pub(super) tracker: Tracker,
    /// From the button's press until all of its keys are up.
    pub(super) owns_keys: bool,
    /// It is pressed, but that is for the next step to report.
    pub(super) is_press_late: bool,
    /// The time since one of its keys went down.
    pub(super) since_key_down_ms: u16,
}

impl State {
    pub(super) const IDLE: Self = Self {
        tracker: Tracker::IDLE,
        owns_keys: false,
        is_press_late: false,
        since_key_down_ms: 0,
    };

    pub(super) fn age(&mut self, elapsed_ms: u16) {
        self.tracker.age(elapsed_ms);
        self.since_key_down_ms = self.since_key_down_ms.saturating_add(elapsed_ms);
    }

    pub(super) fn press(&mut self, report: &mut Report) {
        self.owns_keys = true;
        self.tracker.press();
        report.set(Stage::Press, Some(Action::Press));
    }

    /// Ends its press at once, with no click, as a chord has taken some of its keys.
    pub(super) fn give_way(&mut self, report: &mut Report) {
        if report.has_new_press() {
            report.set(Stage::Press, None);
        } else if self.tracker.is_down() {
            report.set(Stage::Release, Some(Action::Release));
            report.set(Stage::ClickOrHold, None);
        }
        (self.tracker, self.owns_keys) = (Tracker::IDLE, false);
    }

    /// Leaves nothing to report but the release of a press that has been reported.
    pub(super) fn cancel(&mut self) {
        if self.is_press_late {
            (self.tracker, self.is_press_late) = (Tracker::IDLE, false);
        }
        self.tracker.cancel();
    }
}
