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

bitflags::bitflags! {
    /// One step reports its actions in this order. For any one button, that is the order in time.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub(super) struct Stages: u8 {
        /// A press that the step before has delayed.
        const LATE_PRESS = 1;
        const RELEASE = 1 << 1;
        const CLICK_OR_HOLD = 1 << 2;
        const PRESS = 1 << 3;
    }
}

/// What one button did in one step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Report {
    pub(super) stages: Stages,
    click_or_hold: Action,
}

impl Report {
    pub(super) const NOTHING: Self = Self { stages: Stages::empty(), click_or_hold: Action::Press };

    pub(super) fn add_click_or_hold(&mut self, action: Option<Action>) {
        if let Some(action) = action {
            self.stages |= Stages::CLICK_OR_HOLD;
            self.click_or_hold = action;
        }
    }

    /// The bit of its next stage. It is 0 if none is left.
    fn next_stage(&self) -> u8 {
        self.stages.bits() & self.stages.bits().wrapping_neg()
    }

    fn take_next(&mut self) -> Option<Action> {
        let stage = Stages::from_bits_retain(self.next_stage());
        self.stages -= stage;
        match stage {
            Stages::LATE_PRESS | Stages::PRESS => Some(Action::Press),
            Stages::RELEASE => Some(Action::Release),
            Stages::CLICK_OR_HOLD => Some(self.click_or_hold),
            _ => None,
        }
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Report {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Report({=u8:b}, {})", self.stages.bits(), self.click_or_hold);
    }
}

/// A report, with the name of its button.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct NamedReport {
    pub(super) keys: KeySet,
    /// `None` for a chord.
    pub(super) key: Option<Key>,
    pub(super) report: Report,
}

/// The gestures of one [`Keypad::step`](crate::Keypad::step).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "these gestures are reported only once"]
// `None` spares a pass with nothing to report from filling in reports, and from searching them.
pub struct Gestures<const BUTTONS: usize>(pub(super) Option<[NamedReport; BUTTONS]>);

impl<const BUTTONS: usize> Iterator for Gestures<BUTTONS> {
    type Item = Gesture;

    fn next(&mut self) -> Option<Gesture> {
        // Subtracting 1 puts a button with no stage left last.
        let buttons = self.0.as_mut()?.iter_mut();
        let button = buttons.min_by_key(|button| button.report.next_stage().wrapping_sub(1))?;
        let action = button.report.take_next()?;
        Some(match button.key {
            Some(key) => Gesture::Key(key, action),
            None => Gesture::Chord(button.keys, action),
        })
    }
}

impl<const BUTTONS: usize> core::iter::FusedIterator for Gestures<BUTTONS> {}
