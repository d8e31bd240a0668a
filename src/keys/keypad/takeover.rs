//! Chords that form from keys which other buttons already have.

use core::cmp::Reverse;

use super::change::Change;
use super::gesture::Report;
use super::settings::Settings;
use super::state::State;
use crate::keys::KeySet;

/// A pointer to [`Contest::run`], so that firmware links that code only if a button asks for it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Takeover(pub(super) fn(Contest<'_>));

impl Takeover {
    pub(super) const LINKED: Self = Self(|contest| contest.run());
}

/// A keypad's buttons in the middle of a step. The three slices are in the same order.
pub(super) struct Contest<'a> {
    pub(super) buttons: &'a [Settings],
    pub(super) states: &'a mut [State],
    pub(super) reports: &'a mut [Report],
    pub(super) waiting: &'a mut KeySet,
    pub(super) change: &'a Change,
}

impl Contest<'_> {
    /// Presses each chord whose last key has just landed, if it must take keys to form.
    fn run(mut self) {
        let mut usable = self.change.down - self.change.ignored;
        while let Some((winner, keys)) = self.largest_chord_in(usable) {
            self.hand_over(keys, winner);
            usable -= keys;
        }
    }

    /// Returns its index and its keys. Of chords that are equally large, the first wins.
    fn largest_chord_in(&self, usable: KeySet) -> Option<(usize, KeySet)> {
        // Here and below, `enumerate` would leave an overflow check, which can panic.
        let chords = (0..self.buttons.len()).zip(self.buttons).filter(|(_, chord)| {
            let has_just_landed =
                usable.covers(chord.keys) && !self.change.was_down.covers(chord.keys);
            let must_take_keys = !self.waiting.covers(chord.keys);
            chord.takes_over && has_just_landed && must_take_keys && !self.has_one_owner(chord.keys)
        });
        let largest = chords.min_by_key(|(_, chord)| Reverse(chord.key_count));
        largest.map(|(index, chord)| (index, chord.keys))
    }

    /// Whether all of `keys` belong to one button already.
    fn has_one_owner(&self, keys: KeySet) -> bool {
        let mut buttons = self.buttons.iter().zip(&*self.states);
        buttons.any(|(button, state)| state.owns_keys && button.keys.covers(keys))
    }

    fn hand_over(&mut self, keys: KeySet, winner: usize) {
        let buttons = self.buttons.iter().zip(&mut *self.states).zip(&mut *self.reports);
        for (index, ((button, state), report)) in (0..self.buttons.len()).zip(buttons) {
            if index == winner {
                state.press(report);
            } else if state.owns_keys && button.keys.overlaps(keys) {
                state.give_way(report);
            }
        }
        *self.waiting -= keys;
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Takeover {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Takeover");
    }
}
