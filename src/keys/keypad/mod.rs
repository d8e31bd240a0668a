//! From scans to the gestures of a list of buttons.

mod button;
mod chords;
mod gesture;
mod settings;
mod state;
mod stuck;
mod takeover;
mod tracker;

use core::mem;

pub use button::Button;
use chords::{ChordRules, Contest};
use gesture::Stages;
pub use gesture::{Action, Gesture, Gestures};
use state::{Change, State};
use stuck::DownTimes;

use super::KeySet;
use super::gap::Gap;
use super::settler::{DEFAULT_DEBOUNCE_MS, Missed, Settler};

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
    /// The last scan showed a listed key. That key may still wait for its round of debouncing.
    is_touched: bool,
    /// The keys of all the buttons.
    listed: KeySet,
    /// Down, and not yet given to a button. Only chords make a key wait.
    waiting: KeySet,
    chord_rules: Option<ChordRules>,
    buttons: [State; BUTTONS],
    down_times: DownTimes,
}

impl<const BUTTONS: usize> Keypad<BUTTONS> {
    /// Makes a keypad with no key down. If a button is listed twice, only the first one counts.
    ///
    /// A button's times cannot be changed later. A new keypad under a finger presses that key
    /// again, so replace a keypad only while it [`is_idle`](Self::is_idle).
    #[expect(clippy::indexing_slicing, reason = "both arrays are as long, and `get` is not const")]
    pub const fn new(buttons: [Button; BUTTONS]) -> Self {
        let mut keypad = Self {
            settler: Settler::new(),
            debounce_ms: DEFAULT_DEBOUNCE_MS,
            ignores_until_idle: false,
            is_touched: false,
            listed: KeySet::EMPTY,
            waiting: KeySet::EMPTY,
            chord_rules: None,
            buttons: [State::IDLE; BUTTONS],
            down_times: DownTimes::new(),
        };
        let mut index = 0;
        while index < BUTTONS {
            let Button { settings, chord_rules } = &buttons[index];
            keypad.buttons[index].settings = *settings;
            keypad.listed = keypad.listed.union(settings.keys);
            if keypad.chord_rules.is_none() || settings.takes_over {
                keypad.chord_rules = *chord_rules;
            }
            index += 1;
        }
        keypad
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
    /// `None` means that this pass has no scan. One missing scan is a short gap. If passes are at
    /// most 33 ms apart, so is a gap of up to 50 ms. A held key stays pressed through a short gap.
    /// But a press needs two real scans, so with slow passes, a short gap can lose a short tap.
    ///
    /// In a longer gap, each pressed button gives its release and no click. Taps that were being
    /// counted are dropped. Keys that were down before the gap, or that show in the first scan
    /// after it, do nothing until they are released.
    pub fn step(&mut self, scan: Option<KeySet>, now_ms: u32) -> Gestures<BUTTONS> {
        if let Some(scan) = scan {
            self.settler.end_gap(scan);
            let Some(change) = self.settle(scan, now_ms) else { return Gestures(None) };
            let is_held = |it: &State| it.is_pressed() && !change.stuck.covers(it.keys());
            let begins_touch = !self.buttons.iter().any(is_held);
            self.follow(&change);
            self.delay_presses(begins_touch);
        } else {
            self.miss_scan(now_ms);
        }
        self.take_gestures()
    }

    /// Prefer [`step`](Self::step), unless your scans can never be missing and you need to save
    /// flash.
    ///
    /// This reports every press at once, also when several come in one scan. Do not call both
    /// `step` and `update` on one keypad.
    pub fn update(&mut self, keys: KeySet, now_ms: u32) -> Gestures<BUTTONS> {
        let Some(change) = self.settle(keys, now_ms) else { return Gestures(None) };
        self.follow(&change);
        self.take_gestures()
    }

    /// The keys that are down after debouncing. Keys that are being ignored are left out.
    pub fn pressed(&self) -> KeySet {
        self.settler.pressed()
    }

    /// Whether no listed key is down or being debounced, and no gesture is still to come.
    ///
    /// Nothing then happens until a key goes down, so firmware can sleep longer between passes.
    pub fn is_idle(&self) -> bool {
        !self.is_touched
            && !self.settler.down().overlaps(self.listed)
            && self.buttons.iter().all(|button| button.tracker.is_idle())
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
        self.settler.ignore_all();
        self.waiting = KeySet::EMPTY;
        self.buttons.iter_mut().for_each(State::cancel);
    }

    /// Silences each of `keys` until it has been up for the debounce time. Use it for a key that is
    /// held at power-on.
    ///
    /// A button that has reported its press still reports its release, and nothing else.
    pub fn ignore_until_released(&mut self, keys: impl Into<KeySet>) {
        let keys = keys.into();
        self.settler.ignore(keys);
        self.waiting -= keys;
        self.buttons.iter_mut().filter(|it| it.keys().overlaps(keys)).for_each(State::cancel);
    }

    fn miss_scan(&mut self, now_ms: u32) {
        match self.settler.miss_scan(now_ms, Gap::extended) {
            Missed::ShortGap { elapsed_ms } => {
                self.buttons.iter_mut().for_each(|button| button.age(elapsed_ms));
            }
            Missed::LongGap => {
                (self.is_touched, self.waiting) = (false, KeySet::EMPTY);
                for button in &mut self.buttons {
                    button.cancel();
                    button.abort();
                }
            }
        }
    }

    /// Debounces a scan. Returns what has changed, or `None` if the buttons have nothing to do.
    fn settle(&mut self, scan: KeySet, now_ms: u32) -> Option<Change> {
        let was_down = self.settler.down();
        let elapsed_ms = self.settler.settle(scan, now_ms, self.debounce_ms);
        let down = self.settler.down();
        if self.ignores_until_idle {
            self.settler.ignore_all();
        }
        if down != was_down {
            self.settler.forget_lifted_keys();
        }
        self.is_touched = scan.overlaps(self.listed);
        if !was_down.overlaps(self.listed) && self.is_idle() {
            self.ignores_until_idle = false;
            return None;
        }
        let ignored = self.settler.ignored();
        let stuck = ignored & self.down_times.advance(was_down, down, elapsed_ms);
        self.ignores_until_idle &= ((down | scan) - stuck).overlaps(self.listed);
        let (stayed, new) = (down & was_down, down - was_down - ignored);
        Some(Change { scan, down, stayed, new, ignored, stuck, elapsed_ms })
    }

    /// Puts what each button does into its report.
    fn follow(&mut self, change: &Change) {
        for button in &mut self.buttons {
            button.follow(change, self.waiting);
        }
        if let Some(ChordRules(press)) = self.chord_rules {
            return press(Contest {
                buttons: &mut self.buttons,
                waiting: &mut self.waiting,
                change,
            });
        }
        // With no chords, each key that goes down presses its own button at once.
        let mut new = change.new;
        for button in &mut self.buttons {
            if new.overlaps(button.keys()) {
                new -= button.keys();
                button.press();
            }
        }
    }

    /// Reports the presses that the last step delayed. If this step begins a touch, it delays all
    /// its presses but the first.
    fn delay_presses(&mut self, begins_touch: bool) {
        let mut is_first = true;
        for button in &mut self.buttons {
            let stages = &mut button.report.stages;
            if mem::take(&mut button.is_press_late) {
                *stages |= Stages::LATE_PRESS;
            }
            if begins_touch && stages.contains(Stages::PRESS) && !mem::take(&mut is_first) {
                *stages -= Stages::PRESS;
                button.is_press_late = true;
            }
        }
    }

    fn take_gestures(&mut self) -> Gestures<BUTTONS> {
        if self.buttons.iter().all(|button| button.report.stages.is_empty()) {
            return Gestures(None);
        }
        Gestures(Some(self.buttons.each_mut().map(State::take_report)))
    }
}
