//! From scans to the gestures of a list of buttons.

mod assign;
mod button;
mod change;
mod gesture;
mod settings;
mod state;
mod stuck;
mod takeover;
mod tracker;

use core::mem;

use assign::Buttons;
pub use button::Button;
use change::Change;
pub use gesture::{Action, Gesture, Gestures};
use gesture::{Report, Stage};
use state::State;
use stuck::DownTimes;

use super::KeySet;
use super::gap::Gap;
use super::settler::{DEFAULT_DEBOUNCE_MS, Settler};

/// Turns scans into [`Gesture`]s: presses, clicks, long presses and repeats.
///
/// It has a list of [`Button`]s. Each button is a key or a chord, with its own times. Keys that are
/// not listed give nothing. Call [`step`](Self::step) in each pass of the main loop, every 1 to
/// 40 ms. [The manual](crate::manual::keys) has more.
///
/// ```
/// use ht1628::Action::{LongPress, Press, Repeat};
/// use ht1628::{Button, Gesture, Key, KeySet, Keypad, chip};
///
/// const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
/// const SET: Key = Key::on::<chip::Ht1628>(2, 2).unwrap();
/// const LOCK: KeySet = KeySet::EMPTY.with(UP).with(SET);
///
/// let mut keypad = Keypad::new([
///     Button::key(UP).with_fastest_repeat_ms(20),
///     Button::key(SET).with_long_press_ms(5_000),
///     Button::chord(LOCK),
/// ]);
/// # let (scan, mut setting, mut is_locked) = (Ok::<_, ()>(LOCK), 0, false);
/// # for now_ms in [0, 20] {
/// for gesture in keypad.step(scan.ok(), now_ms) {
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
    debounce_ms: u16,
    ignores_until_idle: bool,
    ignored: KeySet,
    down_times: DownTimes,
    buttons: Buttons<BUTTONS>,
}

impl<const BUTTONS: usize> Keypad<BUTTONS> {
    /// Makes a keypad with no key down. If a button is listed twice, only the first one counts.
    pub const fn new(buttons: [Button; BUTTONS]) -> Self {
        Self {
            settler: Settler::new(),
            debounce_ms: DEFAULT_DEBOUNCE_MS,
            ignores_until_idle: false,
            ignored: KeySet::EMPTY,
            down_times: DownTimes::new(),
            buttons: Buttons::new(&buttons),
        }
    }

    /// Sets how long a key must stay down, or up, before that counts.
    ///
    /// The default is 20 ms. That is longer than one scan of the chip, so one bad scan is ignored.
    /// A key that changes while another is being debounced can take twice as long.
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.debounce_ms = ms;
        self
    }

    /// Takes the scan of one pass, and returns its gestures. Give it `chip.step(now_ms).ok()`.
    ///
    /// `now_ms` comes from any millisecond counter, which may wrap. A step backwards counts as no
    /// time.
    ///
    /// The first press of a touch comes alone, so that
    /// [`ignore_until_idle`](Self::ignore_until_idle) can stop the rest. Other buttons that went
    /// down in the same scan are pressed in the next step.
    ///
    /// # Missing scans
    ///
    /// `None` means that this pass has no scan. One missing scan changes nothing. If passes are at
    /// most 33 ms apart, a gap of up to 50 ms also changes nothing.
    ///
    /// In a longer gap, each pressed button gives its release and no click. Taps that were being
    /// counted are dropped. After the gap, keys that are down do nothing until they are released.
    pub fn step(&mut self, scan: Option<KeySet>, now_ms: u32) -> Gestures<BUTTONS> {
        let Some(keys) = scan else { return self.miss_scan(now_ms) };
        if self.settler.end_gap() {
            self.ignored |= keys;
            self.settler.take_as_down(self.ignored);
        }
        let Some(change) = self.settle(keys, now_ms) else { return Gestures(None) };
        let begins_touch = !self.buttons.is_any_pressed_but(change.stuck);
        let mut reports = self.buttons.assign_keys(&change);
        self.report_late_presses(&mut reports);
        if begins_touch {
            self.delay_all_presses_but_the_first(&mut reports);
        }
        Gestures(Some(reports))
    }

    /// Prefer [`step`](Self::step), unless your scans can never be missing and you need to save
    /// flash.
    ///
    /// This reports every press at once, also when several come in one scan. Do not call both
    /// `step` and `update` on one keypad.
    pub fn update(&mut self, keys: KeySet, now_ms: u32) -> Gestures<BUTTONS> {
        let Some(change) = self.settle(keys, now_ms) else { return Gestures(None) };
        Gestures(Some(self.buttons.assign_keys(&change)))
    }

    /// The keys that are down after debouncing. Keys that are being ignored are left out.
    pub fn pressed(&self) -> KeySet {
        self.settler.down - self.ignored
    }

    /// Whether no listed key is down or being debounced, and no gesture is still to come.
    ///
    /// Nothing then happens until a key goes down, so firmware can sleep longer between passes.
    pub fn is_idle(&self) -> bool {
        !self.settler.busy().overlaps(self.buttons.keys)
            && self.buttons.states.iter().all(|state| state.tracker.is_idle())
    }

    /// Silences every key until a scan shows that all have lifted. Use it for the touch that wakes
    /// the display, which may hit several keys.
    ///
    /// A silenced key that has been down for 10 s counts as stuck. It stays silent until it lifts,
    /// but it does not keep the other keys silent.
    ///
    /// A button that has reported its press still reports its release, and nothing else.
    pub fn ignore_until_idle(&mut self) {
        self.ignores_until_idle = true;
        self.ignored |= self.settler.down;
        self.buttons.waiting = KeySet::EMPTY;
        self.buttons.states.iter_mut().for_each(State::cancel);
    }

    /// Silences each of `keys` until it has been up for the debounce time. Use it for a key that is
    /// held at power-on.
    ///
    /// A button that has reported its press still reports its release, and nothing else.
    pub fn ignore_until_released(&mut self, keys: impl Into<KeySet>) {
        let keys = keys.into();
        self.settler.take_as_down(keys);
        self.buttons.waiting -= keys;
        self.ignored |= keys;
        for (button, state) in self.buttons.list.iter().zip(&mut self.buttons.states) {
            if button.keys.overlaps(keys) {
                state.cancel();
            }
        }
    }

    /// Debounces a scan. Returns what has changed, or `None` if the buttons have nothing to do.
    fn settle(&mut self, scan: KeySet, now_ms: u32) -> Option<Change> {
        let was_down = self.settler.down;
        let elapsed_ms = self.settler.advance_to(now_ms);
        self.settler.settle(scan, elapsed_ms, self.debounce_ms);
        let down = self.settler.down;
        self.ignored = if self.ignores_until_idle { down } else { self.ignored & down };
        if !was_down.overlaps(self.buttons.keys) && self.is_idle() {
            self.ignores_until_idle = false;
            return None;
        }
        let stuck = self.ignored & self.down_times.advance(was_down & down, elapsed_ms);
        self.ignores_until_idle &= (self.settler.busy() - stuck).overlaps(self.buttons.keys);
        Some(Change { scan, was_down, down, ignored: self.ignored, stuck, elapsed_ms })
    }

    fn miss_scan(&mut self, now_ms: u32) -> Gestures<BUTTONS> {
        let elapsed_ms = self.settler.advance_to(now_ms);
        self.settler.gap = self.settler.gap.extended(elapsed_ms);
        if self.settler.gap != Gap::Long {
            self.buttons.states.iter_mut().for_each(|state| state.age(elapsed_ms));
            return Gestures(None);
        }
        // These stay ignored after the gap, even if its first scan does not show them.
        self.ignored |= self.settler.release_all();
        self.buttons.waiting = KeySet::EMPTY;
        let mut reports = self.buttons.empty_reports();
        for (state, report) in self.buttons.states.iter_mut().zip(&mut reports) {
            let has_reported_press = state.tracker.is_down() && !state.is_press_late;
            report.set(Stage::Release, has_reported_press.then_some(Action::Release));
            *state = State::IDLE;
        }
        Gestures(Some(reports))
    }

    fn report_late_presses(&mut self, reports: &mut [Report; BUTTONS]) {
        for (state, report) in self.buttons.states.iter_mut().zip(reports) {
            if mem::take(&mut state.is_press_late) {
                report.set(Stage::LatePress, Some(Action::Press));
            }
        }
    }

    fn delay_all_presses_but_the_first(&mut self, reports: &mut [Report; BUTTONS]) {
        let mut is_first = true;
        for (state, report) in self.buttons.states.iter_mut().zip(reports) {
            if report.has_new_press() && !mem::take(&mut is_first) {
                report.set(Stage::Press, None);
                state.is_press_late = true;
            }
        }
    }
}
