//! Gives each key that goes down to one button: its own, or a chord.

use core::array;

use super::button::Button;
use super::change::Change;
use super::gesture::{Action, Report, Stage};
use super::settings::Settings;
use super::state::State;
use super::takeover::{Contest, Takeover};
use crate::keys::KeySet;

/// A keypad's buttons, and which of them has each key.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Buttons<const N: usize> {
    /// Down, and not yet given to a button.
    pub(super) waiting: KeySet,
    /// The keys of all the buttons.
    pub(super) keys: KeySet,
    takeover: Option<Takeover>,
    pub(super) list: [Settings; N],
    pub(super) states: [State; N],
}

/// Whether a button with these keys may be pressed now.
type IsReady<'a, const N: usize> = &'a dyn Fn(&Buttons<N>, KeySet) -> bool;

impl<const N: usize> Buttons<N> {
    #[expect(
        clippy::indexing_slicing,
        reason = "both arrays have `N` items, and `get` is not const"
    )]
    pub(super) const fn new(buttons: &[Button; N]) -> Self {
        let mut all = Self {
            waiting: KeySet::EMPTY,
            keys: KeySet::EMPTY,
            takeover: None,
            list: [Settings::DEFAULT; N],
            states: [State::IDLE; N],
        };
        let mut index = 0;
        while index < N {
            let Button { settings, takeover } = buttons[index];
            all.list[index] = settings;
            all.keys = all.keys.union(settings.keys);
            if takeover.is_some() {
                all.takeover = takeover;
            }
            index += 1;
        }
        all
    }

    #[expect(clippy::indexing_slicing, reason = "both arrays have `N` items")]
    pub(super) fn empty_reports(&self) -> [Report; N] {
        array::from_fn(|index| Report::new(&self.list[index]))
    }

    /// Whether any button is pressed, apart from those that have only `stuck` keys.
    pub(super) fn is_any_pressed_but(&self, stuck: KeySet) -> bool {
        let mut buttons = self.list.iter().zip(&self.states);
        buttons.any(|(button, state)| state.tracker.is_down() && !stuck.covers(button.keys))
    }

    /// Returns what each button does.
    pub(super) fn assign_keys(&mut self, change: &Change) -> [Report; N] {
        let &Change { scan, was_down, down, ignored, stuck, elapsed_ms } = change;
        let (went_down, stayed) = (down - was_down, down & was_down);
        let mut reports = self.empty_reports();
        let mut owned = KeySet::EMPTY;
        for ((button, state), report) in self.list.iter().zip(&mut self.states).zip(&mut reports) {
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

            state.owns_keys &= (stayed - stuck).overlaps(button.keys);
            if state.owns_keys {
                owned |= button.keys;
                // A chord's key has lifted and come back, while another stayed down.
                if !state.tracker.is_down() && (down - ignored).covers(button.keys) {
                    state.press(report);
                }
            }
        }

        // A key that has lifted can wait for a chord no longer. The next scan releases it.
        self.press_ready(&mut reports, &|_, keys| !down.covers(keys));
        self.waiting = (self.waiting & down) | (went_down - owned - ignored);
        if let Some(Takeover(run)) = self.takeover {
            let Self { list, states, waiting, .. } = self;
            run(Contest { buttons: list, states, reports: &mut reports, waiting, change });
        }
        self.press_ready(&mut reports, &|buttons, keys| !buttons.may_grow_into_chord(keys, change));
        reports
    }

    /// Gives waiting keys to the buttons that they complete, if `is_ready`. The largest go first.
    #[expect(clippy::indexing_slicing, reason = "all three arrays have `N` items")]
    fn press_ready(&mut self, reports: &mut [Report; N], is_ready: IsReady<'_, N>) {
        while let Some(index) = self.largest_ready(is_ready).filter(|&index| index < N) {
            self.waiting -= self.list[index].keys;
            self.states[index].press(&mut reports[index]);
        }
    }

    fn largest_ready(&self, is_ready: IsReady<'_, N>) -> Option<usize> {
        let (mut largest, mut most_keys) = (None, 0);
        for (index, &Settings { keys, key_count, .. }) in self.list.iter().enumerate() {
            if key_count > most_keys && self.waiting.covers(keys) && is_ready(self, keys) {
                (largest, most_keys) = (Some(index), key_count);
            }
        }
        largest
    }

    /// Whether a chord that has all of `keys` still waits for its other keys.
    fn may_grow_into_chord(&self, keys: KeySet, change: &Change) -> bool {
        let taken = change.down - self.waiting;
        self.list.iter().zip(&self.states).any(|(chord, state)| {
            let out_of_reach = if chord.takes_over { change.ignored } else { taken };
            chord.keys.covers(keys)
                && !change.down.covers(chord.keys)
                && !out_of_reach.overlaps(chord.keys)
                && state.since_key_down_ms < chord.chord_ms
        })
    }
}
