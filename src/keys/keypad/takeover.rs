//! Chords that form from keys which other buttons already have.

use super::chords::Contest;
use super::state::State;
use crate::keys::KeySet;

impl Contest<'_> {
    /// Presses each chord whose last key has just landed, if it must take keys to form.
    pub(super) fn take_over(&mut self) {
        let mut usable = self.change.down - self.change.ignored;
        while let Some(winner) = self.largest(&|chord| self.takes_over_from(usable, chord)) {
            usable -= self.press(winner);
        }
    }

    fn takes_over_from(&self, usable: KeySet, chord: &State) -> bool {
        let keys = chord.keys();
        let has_just_landed = usable.covers(keys) && !self.change.stayed.covers(keys);
        let must_take_keys = !self.waiting.covers(keys);
        chord.settings.takes_over && has_just_landed && must_take_keys && !self.has_one_owner(keys)
    }

    /// Whether all of `keys` belong to one button already.
    fn has_one_owner(&self, keys: KeySet) -> bool {
        self.buttons.iter().any(|button| button.claim.owns_keys && button.keys().covers(keys))
    }
}
