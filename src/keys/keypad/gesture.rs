use super::settings::Settings;
use crate::keys::{Key, KeySet};

/// What a [`Keypad`](crate::Keypad) reports: one of its buttons, and what that did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Gesture {
    /// From a [`Button::key`](crate::Button::key).
    Key(Key, Action),
    /// From a [`Button::chord`](crate::Button::chord).
    Chord(KeySet, Action),
}

impl Gesture {
    /// What its key or chord did.
    pub const fn action(self) -> Action {
        match self {
            Self::Key(_, action) | Self::Chord(_, action) => action,
        }
    }
}

/// What a [`Button`](crate::Button) did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Action {
    /// It went down.
    Press,
    /// It came up. Each press has one release.
    Release,
    /// It was tapped once: pressed, and released before its long press.
    Click,
    /// It was tapped this many times, from 2 to 255. Those taps give no `Click`. This needs
    /// [`Button::with_multi_click_ms`](crate::Button::with_multi_click_ms).
    MultiClick(u8),
    /// It has been held for its long-press time. Its release gives no click.
    LongPress,
    /// It was tapped this many times and then held. This comes in place of the click and the long
    /// press, and needs [`Button::with_multi_click_ms`](crate::Button::with_multi_click_ms).
    TapsThenHold(u8),
    /// It is still held, one repeat time after the long press or the last repeat.
    Repeat,
}

/// The order in which one step reports its actions. For any one button, it is also the order in
/// time.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    /// A press that the step before has delayed.
    LatePress,
    Release,
    ClickOrHold,
    Press,
}

const STAGES: usize = 4;

/// What one button did in one step.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Report {
    keys: KeySet,
    key: Option<Key>,
    actions: [Option<Action>; STAGES],
}

impl Report {
    pub(super) fn new(button: &Settings) -> Self {
        Self { keys: button.keys, key: button.key, actions: [None; STAGES] }
    }

    pub(super) fn set(&mut self, stage: Stage, action: Option<Action>) {
        if let Some(slot) = self.actions.get_mut(stage as usize) {
            *slot = action;
        }
    }

    pub(super) fn has_new_press(&self) -> bool {
        matches!(self.actions.get(Stage::Press as usize), Some(Some(_)))
    }
}

/// The gestures of one [`Keypad::step`](crate::Keypad::step).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "these gestures are reported only once"]
// `None` spares an idle pass from filling in reports, and from searching them.
pub struct Gestures<const BUTTONS: usize>(pub(super) Option<[Report; BUTTONS]>);

impl<const BUTTONS: usize> Iterator for Gestures<BUTTONS> {
    type Item = Gesture;

    fn next(&mut self) -> Option<Gesture> {
        let reports = self.0.as_mut()?;
        for stage in 0..STAGES {
            for report in &mut *reports {
                if let Some(action) = report.actions.get_mut(stage)?.take() {
                    return Some(match report.key {
                        Some(key) => Gesture::Key(key, action),
                        None => Gesture::Chord(report.keys, action),
                    });
                }
            }
        }
        None
    }
}

impl<const BUTTONS: usize> core::iter::FusedIterator for Gestures<BUTTONS> {}
