use core::mem;

use super::gesture::{NamedReport, Report, Stages};
use super::settings::Settings;
use super::tracker::Tracker;
use crate::keys::KeySet;

/// What one scan has changed.
pub(super) struct Change {
    /// The keys of the scan itself. All the other sets are debounced.
    pub(super) scan: KeySet,
    pub(super) down: KeySet,
    /// Down before this scan, and after it.
    pub(super) stayed: KeySet,
    /// Gone down in this scan, and not ignored.
    pub(super) new: KeySet,
    pub(super) ignored: KeySet,
    /// Ignored, and down for so long that they must not keep other keys silent.
    pub(super) stuck: KeySet,
    pub(super) elapsed_ms: u16,
}

/// One button of a keypad, and all that the keypad remembers of it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Short Thumb instructions reach only the first 32 bytes of a struct, so small fields come first.
#[repr(C)]
pub(super) struct State {
    pub(super) tracker: Tracker,
    /// What it has done in this step. It is empty between steps.
    pub(super) report: Report,
    /// It is pressed, but that is for the next step to report.
    pub(super) is_press_late: bool,
    pub(super) claim: Claim,
    pub(super) settings: Settings,
}

/// A button's claim to its keys. Only a keypad with chords needs it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Claim {
    /// The time since one of its keys went down.
    pub(super) since_key_down_ms: u16,
    /// When that key went down, no pressed button had any of its keys, and none has taken one
    /// since. So a finger that only lifts cannot press it.
    pub(super) is_open: bool,
    /// From the button's press until all of its keys are up, shift keys aside.
    pub(super) owns_keys: bool,
}

impl Claim {
    const NONE: Self = Self { since_key_down_ms: 0, is_open: false, owns_keys: false };
}

impl State {
    pub(super) const IDLE: Self = Self {
        settings: Settings::DEFAULT,
        tracker: Tracker::IDLE,
        report: Report::NOTHING,
        is_press_late: false,
        claim: Claim::NONE,
    };

    pub(super) fn keys(&self) -> KeySet {
        self.settings.keys
    }

    pub(super) fn is_pressed(&self) -> bool {
        self.tracker.is_down()
    }

    pub(super) fn age(&mut self, elapsed_ms: u16) {
        self.tracker.age(elapsed_ms);
        self.claim.since_key_down_ms = self.claim.since_key_down_ms.saturating_add(elapsed_ms);
    }

    /// Reports all that a scan can cause but a press. `waiting` has the keys that wait for a chord.
    pub(super) fn follow(&mut self, change: &Change, waiting: KeySet) {
        self.age(change.elapsed_ms);
        let is_time_running = if !self.is_pressed() {
            // While its keys wait for a chord, one more tap may be on its way.
            !waiting.covers(self.keys())
        } else if change.stayed.covers(self.keys()) {
            // A key that may be on its way up must not become a long press, or repeat.
            change.scan.covers(self.keys())
        } else {
            self.report.stages |= Stages::RELEASE;
            return self.report.add_click_or_hold(self.tracker.release(&self.settings));
        };
        if is_time_running {
            self.report.add_click_or_hold(self.tracker.take_due(&self.settings));
        }
    }

    pub(super) fn press(&mut self) {
        self.tracker.press();
        self.report.stages |= Stages::PRESS;
    }

    /// Ends its press at once, with no click. Taps that it was counting are dropped.
    pub(super) fn abort(&mut self) {
        if self.is_pressed() {
            let stages = self.report.stages;
            self.report.stages = if stages.contains(Stages::PRESS) {
                stages - Stages::PRESS
            } else {
                (stages | Stages::RELEASE) - Stages::CLICK_OR_HOLD
            };
        }
        (self.tracker, self.claim.owns_keys) = (Tracker::IDLE, false);
    }

    /// Leaves nothing to report but the release of a press that has been reported.
    pub(super) fn cancel(&mut self) {
        if mem::take(&mut self.is_press_late) {
            self.tracker = Tracker::IDLE;
        }
        self.tracker.cancel();
    }

    pub(super) fn take_report(&mut self) -> NamedReport {
        let report = mem::replace(&mut self.report, Report::NOTHING);
        NamedReport { keys: self.settings.keys, key: self.settings.key, report }
    }
}
