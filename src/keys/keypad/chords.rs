//! Gives each key that goes down to one button, on a keypad that has chords.
//!
//! A *shift key* is a key with no button of its own. It is free for the next chord as soon as its
//! chord is released. Any other key stays with its chord until it lifts.

use super::state::{Change, State};
use crate::keys::KeySet;

/// A pointer to the code for chords, so that firmware links it only if it lists a chord.
#[derive(Clone, Copy, Debug)]
pub(super) struct ChordRules(pub(super) fn(Contest<'_>));

impl ChordRules {
    pub(super) const PLAIN: Self = Self(|contest| contest.run(|_| {}));
    pub(super) const WITH_TAKEOVER: Self = Self(|contest| contest.run(Contest::take_over));
}

/// A keypad's buttons in the middle of a step, after their releases and before their presses.
pub(super) struct Contest<'a> {
    pub(super) buttons: &'a mut [State],
    /// Down, and free to join a button.
    pub(super) waiting: &'a mut KeySet,
    pub(super) change: &'a Change,
}

impl Contest<'_> {
    fn run(mut self, take_over: fn(&mut Self)) {
        let owned = self.update_claims();
        self.press_all(Self::cannot_wait);
        *self.waiting = (*self.waiting & self.change.down) | (self.change.new - owned);
        take_over(&mut self);
        self.press_all(Self::is_complete);
    }

    /// Frees the shift keys of released chords. Returns the keys that a button still owns.
    fn update_claims(&mut self) -> KeySet {
        let change = self.change;
        let (mut pressed, mut free_shift) = (KeySet::EMPTY, change.stayed - change.ignored);
        for button in &*self.buttons {
            if button.is_pressed() {
                pressed |= button.keys();
            }
            if button.is_pressed() || button.settings.key_count == 1 {
                free_shift -= button.keys();
            }
        }
        *self.waiting |= free_shift;

        let kept = change.stayed - change.stuck - free_shift;
        let mut owned = KeySet::EMPTY;
        for button in &mut *self.buttons {
            let (keys, claim) = (button.keys(), &mut button.claim);
            if change.new.overlaps(keys) {
                (claim.since_key_down_ms, claim.is_open) = (0, !pressed.overlaps(keys));
            }
            claim.owns_keys &= kept.overlaps(keys);
            if claim.owns_keys {
                owned |= keys;
            }
        }
        owned
    }

    fn cannot_wait(&self, button: &State) -> bool {
        let keys = button.keys();
        if button.claim.owns_keys {
            // A chord's key has lifted and come back, while another stayed down.
            (self.change.down - self.change.ignored).covers(keys)
        } else {
            // One of its keys has lifted. The next scan releases the button.
            self.waiting.covers(keys) && !self.change.down.covers(keys)
        }
    }

    /// Whether all its keys are there, and no larger chord still waits for its other keys.
    fn is_complete(&self, button: &State) -> bool {
        let &Change { down, ignored, .. } = self.change;
        let may_form = |chord: &State| {
            let out_of_reach =
                if chord.settings.takes_over { ignored } else { down - *self.waiting };
            chord.claim.since_key_down_ms < chord.settings.chord_ms
                && chord.keys().covers(button.keys())
                && !down.covers(chord.keys())
                && !out_of_reach.overlaps(chord.keys())
        };
        self.waiting.covers(button.keys()) && self.largest(&may_form).is_none()
    }

    fn press_all(&mut self, is_ready: fn(&Self, &State) -> bool) {
        while let Some(index) = self.largest(&|it| it.claim.is_open && is_ready(self, it)) {
            self.press(index);
        }
    }

    /// The index of the largest button that `fits`. Among buttons of one size, the first wins. A
    /// button that repeats an earlier one never fits.
    pub(super) fn largest(&self, fits: &dyn Fn(&State) -> bool) -> Option<usize> {
        let (mut largest, mut most_keys) = (None, 0);
        // `enumerate` would leave an overflow check, which can panic.
        for (index, button) in (0..self.buttons.len()).zip(&*self.buttons) {
            let is_first = || self.buttons.iter().take(index).all(|it| it.keys() != button.keys());
            if button.settings.key_count > most_keys && fits(button) && is_first() {
                (largest, most_keys) = (Some(index), button.settings.key_count);
            }
        }
        largest
    }

    /// Presses a button, and returns its keys. Every other button loses its claim to them.
    pub(super) fn press(&mut self, winner: usize) -> KeySet {
        let size_and_keys = |button: &State| (button.settings.key_count, button.keys());
        let (key_count, keys) = self.buttons.get(winner).map(size_and_keys).unwrap_or_default();
        *self.waiting -= keys;
        for (index, button) in (0..self.buttons.len()).zip(&mut *self.buttons) {
            if !button.keys().overlaps(keys) {
                continue;
            }
            if index == winner {
                button.press();
            } else if button.is_pressed() {
                button.abort();
            } else if key_count > 1 {
                // Its click must not come while the chord is pressed.
                button.report.add_click_or_hold(button.tracker.take_clicks());
            }
            (button.claim.is_open, button.claim.owns_keys) = (false, index == winner);
        }
        keys
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for ChordRules {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "ChordRules");
    }
}
