//! Gives each key that goes down to one button: its own, or a chord.

mod button;
mod gesture;
mod tracker;

pub use button::Button;
pub use gesture::{Action, Gesture, Gestures};
use gesture::{Report, Stage};
use tracker::Tracker;

use super::KeySet;
use super::settler::Settler;

/// Turns scans into [`Gesture`]s, for a list of [`Button`]s.
///
/// Use it in place of a [`Debouncer`](crate::Debouncer) for chords, times by key, repeats that
/// speed up, or counted clicks. Keys that are not listed give nothing. Call
/// [`update`](Self::update) every 1 to 40 ms.
///
/// ```
/// use ht1628::Action::{LongPress, Press, Repeat};
/// use ht1628::{Button, Gesture, Key, KeySet, Keypad};
///
/// const UP: Key = Key::new(1, 1).unwrap();
/// const SET: Key = Key::new(2, 2).unwrap();
/// const LOCK: KeySet = KeySet::EMPTY.with(UP).with(SET);
///
/// let mut keypad = Keypad::new([
///     Button::key(UP).with_fastest_repeat_ms(20),
///     Button::key(SET).with_long_press_ms(5_000),
///     Button::chord(LOCK),
/// ]);
/// # let (scan, mut setting, mut is_locked) = (LOCK, 0, false);
/// # for now_ms in [0, 20] {
/// for gesture in keypad.update(scan, now_ms) {
///     match gesture {
///         Gesture::Key(UP, Press | Repeat) => setting += 1,
///         Gesture::Key(SET, LongPress) => setting = 0,
///         Gesture::Chord(LOCK, Press) => is_locked = !is_locked,
///         _ => {}
///     }
/// }
/// # }
/// # assert_eq!((setting, is_locked), (0, true));
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Keypad<const BUTTONS: usize> {
    settler: Settler,
    /// Down, and not yet given to a button.
    waiting: KeySet,
    ignored: KeySet,
    buttons: [Button; BUTTONS],
    states: [State; BUTTONS],
}

/// Whether a button with these keys may be pressed now.
type IsReady<'a, const BUTTONS: usize> = &'a dyn Fn(&Keypad<BUTTONS>, KeySet) -> bool;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct State {
    tracker: Tracker,
    /// From the button's press until all of its keys are up.
    owns_keys: bool,
    /// The time since one of its keys went down.
    since_key_down_ms: u16,
}

impl<const BUTTONS: usize> Keypad<BUTTONS> {
    /// No key is down. If a button is listed twice, the first counts.
    pub const fn new(buttons: [Button; BUTTONS]) -> Self {
        Self {
            settler: Settler::new(),
            waiting: KeySet::EMPTY,
            ignored: KeySet::EMPTY,
            buttons,
            states: [State::IDLE; BUTTONS],
        }
    }

    /// As [`Debouncer::with_debounce_ms`](crate::Debouncer::with_debounce_ms).
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.settler.debounce_ms = ms;
        self
    }

    /// The keys that are down, debounced, without those that are ignored.
    pub fn pressed(&self) -> KeySet {
        self.settler.down - self.ignored
    }

    /// Whether no key is down or settling, and no gesture is still to come. Until a key goes down,
    /// firmware may then stop calling [`update`](Self::update), and sleep.
    pub fn is_idle(&self) -> bool {
        self.settler.is_idle() && self.states.iter().all(|state| state.tracker.is_idle())
    }

    /// Makes `keys` do nothing until each has been up for the debounce time: for a key that is
    /// held at power-on, or one whose press woke the display.
    ///
    /// A button that has reported its press still reports its release, and nothing else.
    pub fn ignore_until_released(&mut self, keys: impl Into<KeySet>) {
        let keys = keys.into();
        self.settler.take_as_down(keys);
        self.waiting -= keys;
        self.ignored |= keys;
        for (button, state) in self.buttons.iter().zip(&mut self.states) {
            if button.keys.overlaps(keys) {
                state.tracker.cancel();
            }
        }
    }

    /// Takes a scan and the time from any millisecond counter. The counter may wrap.
    pub fn update(&mut self, keys: KeySet, now_ms: u32) -> Gestures<BUTTONS> {
        let down_before = self.settler.down;
        let elapsed_ms = self.settler.update(keys, now_ms);
        let down = self.settler.down;
        let (went_down, stayed) = (down - down_before, down & down_before);
        self.ignored &= down;

        let mut reports = [Report::EMPTY; BUTTONS];
        let mut owned = KeySet::EMPTY;
        for ((button, state), report) in self.buttons.iter().zip(&mut self.states).zip(&mut reports)
        {
            *report = Report::new(button);
            state.age(elapsed_ms, went_down.overlaps(button.keys));
            if !state.tracker.is_down() {
                // While its keys wait for a chord, one more tap may be on its way.
                if !self.waiting.covers(button.keys) {
                    report.set(Stage::ClickOrHold, state.tracker.take_due(button));
                }
            } else if !stayed.covers(button.keys) {
                report.set(Stage::Release, Some(Action::Release));
                report.set(Stage::ClickOrHold, state.tracker.release(button));
            } else if keys.covers(button.keys) {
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

        // A key that has lifted can wait for a chord no longer. The next update releases it.
        self.press_ready(&mut reports, &|_, keys| !down.covers(keys));
        self.waiting = (self.waiting & down) | (went_down - owned);
        self.press_ready(&mut reports, &|keypad, keys| !keypad.may_grow_into_chord(keys));
        Gestures(reports)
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

impl State {
    const IDLE: Self = Self { tracker: Tracker::IDLE, owns_keys: false, since_key_down_ms: 0 };

    fn age(&mut self, elapsed_ms: u16, has_key_gone_down: bool) {
        self.tracker.age(elapsed_ms);
        self.since_key_down_ms =
            if has_key_gone_down { 0 } else { self.since_key_down_ms.saturating_add(elapsed_ms) };
    }

    fn press(&mut self, report: &mut Report) {
        self.owns_keys = true;
        self.tracker.press();
        report.set(Stage::Press, Some(Action::Press));
    }
}
