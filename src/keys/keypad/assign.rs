//! Gives each key that goes down to one button: its own, or a chord.

use super::gesture::{Report, Stage};
use super::{Action, Button, Keypad};
use crate::keys::KeySet;

/// Whether a button with these keys may be pressed now.
type IsReady<'a, const BUTTONS: usize> = &'a dyn Fn(&Keypad<BUTTONS>, KeySet) -> bool;

impl<const BUTTONS: usize> Keypad<BUTTONS> {
    /// What each button does, now that the settler has taken `scan`.
    pub(super) fn assign_keys(
        &mut self,
        scan: KeySet,
        was_down: KeySet,
        elapsed_ms: u16,
    ) -> [Report; BUTTONS] {
        let down = self.settler.down;
        let (went_down, stayed) = (down - was_down, down & was_down);
        let mut reports = self.buttons.each_ref().map(Report::new);
        let mut owned = KeySet::EMPTY;
        for ((button, state), report) in self.buttons.iter().zip(&mut self.states).zip(&mut reports)
        {
            state.age(elapsed_ms);
            if went_down.overlaps(button.keys) {
                state.since_key_down_ms = 0;
            }
            if !state.tracker.is_down() {
                // While its keys wait for a chord, one more tap may be on its way.
                if !self.waiting.covers(button.keys) {
                    report.set(Stage::ClickOrHold, state.tracker.take_due(button));
                }
            } else if !stayed.covers(button.keys) {
                report.set(Stage::Release, Some(Action::Release));
                report.set(Stage::ClickOrHold, state.tracker.release(button));
            } else if scan.covers(button.keys) {
                // Only now is it sure not to be on its way up.
                report.set(Stage::ClickOrHold, state.tracker.take_due(button));
            }

            state.owns_keys &= stayed.overlaps(button.keys);
            if state.owns_keys {
                owned |= button.keys;
                // A chord's key has lifted and come back, while another stayed down.
                if !state.tracker.is_down() && (down - self.ignored).covers(button.keys) {
                    state.press(report);
                }
            }
        }

        // A key that has lifted can wait for a chord no longer. The next scan releases it.
        self.press_ready(&mut reports, &|_, keys| !down.covers(keys));
        self.waiting = (self.waiting & down) | (went_down - owned - self.ignored);
        self.press_ready(&mut reports, &|keypad, keys| !keypad.may_grow_into_chord(keys));
        reports
    }

    /// Gives waiting keys to the buttons that they complete, if `is_ready`. The largest go first.
    #[expect(clippy::indexing_slicing, reason = "all three arrays have `BUTTONS` items")]
    fn press_ready(&mut self, reports: &mut [Report; BUTTONS], is_ready: IsReady<'_, BUTTONS>) {
        while let Some(index) = self.largest_ready(is_ready).filter(|&index| index < BUTTONS) {
            self.waiting -= self.buttons[index].keys;
            self.states[index].press(&mut reports[index]);
        }
    }

    fn largest_ready(&self, is_ready: IsReady<'_, BUTTONS>) -> Option<usize> {
        let (mut largest, mut most_keys) = (None, 0);
        for (index, &Button { keys, key_count, .. }) in self.buttons.iter().enumerate() {
            if key_count > most_keys && self.waiting.covers(keys) && is_ready(self, keys) {
                (largest, most_keys) = (Some(index), key_count);
            }
        }
        largest
    }

    /// Whether a chord that has all of `keys` still waits for its other keys.
    fn may_grow_into_chord(&self, keys: KeySet) -> bool {
        let taken = self.settler.down - self.waiting;
        self.buttons.iter().zip(&self.states).any(|(chord, state)| {
            chord.keys.covers(keys)
                && !self.waiting.covers(chord.keys)
                && !taken.overlaps(chord.keys)
                && state.since_key_down_ms < chord.chord_ms
        })
    }
}
