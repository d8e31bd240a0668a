use super::Button;
use crate::keys::{Key, KeySet};

/// What a [`Keypad`](crate::Keypad) reports: one of its buttons, and what that did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Gesture {
    /// From a [`Button::key`].
    Key(Key, Action),
    /// From a [`Button::chord`].
    Chord(KeySet, Action),
}

/// What a [`Button`] did.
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
    /// It was tapped this many times, from 2 to 255. None of the taps is also a click. This needs
    /// [`Button::with_multi_click_ms`].
    MultiClick(u8),
    /// It has been held for its long-press time. Its release is no click.
    LongPress,
    /// It was tapped this many times and then held. This comes in place of the click and the long
    /// press, and needs [`Button::with_multi_click_ms`].
    TapsThenHold(u8),
    /// It is still held, one repeat time after the long press or the last repeat.
    Repeat,
}

/// What one button did in one update. The order of the actions is their order in time.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Report {
    keys: KeySet,
    is_chord: bool,
    pub(super) release: Option<Action>,
    pub(super) click_or_hold: Option<Action>,
    pub(super) press: Option<Action>,
}

impl Report {
    pub(super) fn new(button: &Button) -> Self {
        let Button { keys, is_chord, .. } = *button;
        Self { keys, is_chord, release: None, click_or_hold: None, press: None }
    }

    fn gesture(&self, action: Action) -> Gesture {
        match self.keys.iter().next() {
            Some(key) if !self.is_chord => Gesture::Key(key, action),
            _ => Gesture::Chord(self.keys, action),
        }
    }
}

/// The gestures of one [`Keypad::update`](crate::Keypad::update): releases first, and presses last.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "these gestures are reported only once"]
pub struct Gestures<const BUTTONS: usize>(pub(super) [Report; BUTTONS]);

impl<const BUTTONS: usize> Gestures<BUTTONS> {
    fn take_first(&mut self, take: impl Fn(&mut Report) -> Option<Action>) -> Option<Gesture> {
        self.0.iter_mut().find_map(|report| take(report).map(|action| report.gesture(action)))
    }
}

impl<const BUTTONS: usize> Iterator for Gestures<BUTTONS> {
    type Item = Gesture;

    fn next(&mut self) -> Option<Gesture> {
        self.take_first(|report| report.release.take())
            .or_else(|| self.take_first(|report| report.click_or_hold.take()))
            .or_else(|| self.take_first(|report| report.press.take()))
    }
}

impl<const BUTTONS: usize> core::iter::FusedIterator for Gestures<BUTTONS> {}
