use super::event::kind;
use super::gap::Gap;
use super::key_state::{KeyState, Times};
use super::packed_set::PackedKeySet;
use super::settler::{DEFAULT_DEBOUNCE_MS, Missed, Settler};
use super::{Events, Key, KeySet};

/// Prefer a [`Keypad`](crate::Keypad), unless you want [`Event`](crate::Event)s from every key
/// without listing the keys.
///
/// A debouncer has one set of times for all keys, and no chords. It counts up to two taps, so by
/// default each click waits 250 ms for a double click. Call [`step`](Self::step) every 1 to 40 ms.
/// It takes 128 bytes of RAM.
///
/// ```
/// use ht1628::{Debouncer, Event, Key, KeySet};
///
/// let key = Key::new(1, 1).unwrap();
/// let held = Some(KeySet::from(key));
/// let mut debouncer = Debouncer::new().with_long_press_ms(1_000);
///
/// assert_eq!(debouncer.step(held, 0).next(), None);
/// assert_eq!(debouncer.step(held, 20).next(), Some(Event::Press(key)));
/// assert_eq!(debouncer.step(held, 1_020).next(), Some(Event::LongPress(key)));
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// This order takes the least flash on Thumb.
#[repr(C)]
pub struct Debouncer {
    /// For each key, the time since its last press, release, long press or repeat.
    ages_ms: [u16; Key::COUNT],
    /// Tapped once, with the click not yet reported.
    tapped: PackedKeySet,
    /// Down, and past their long press.
    held: PackedKeySet,
    debounce_ms: u16,
    settler: Settler,
    times: Times,
}

impl Debouncer {
    /// Makes a debouncer with no key down, and the default times.
    pub const fn new() -> Self {
        Self {
            tapped: PackedKeySet::EMPTY,
            held: PackedKeySet::EMPTY,
            settler: Settler::new(),
            debounce_ms: DEFAULT_DEBOUNCE_MS,
            times: Times { double_click_ms: 250, long_press_ms: 600, repeat_ms: 150 },
            ages_ms: [0; Key::COUNT],
        }
    }

    /// As [`Keypad::with_debounce_ms`](crate::Keypad::with_debounce_ms). The default is 20 ms.
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.debounce_ms = ms;
        self
    }

    /// How soon after a release the second press of a double click must come. The default is
    /// 250 ms. With 0 there are no double clicks, and each click comes with its release.
    #[must_use]
    pub const fn with_double_click_ms(mut self, ms: u16) -> Self {
        self.times.double_click_ms = ms;
        self
    }

    /// How long after its press a held key is a long press. The default is 600 ms. With 0 there
    /// are no long presses and no repeats.
    #[must_use]
    pub const fn with_long_press_ms(mut self, ms: u16) -> Self {
        self.times.long_press_ms = ms;
        self
    }

    /// The time between repeats. The default is 150 ms. With 0 there are none.
    #[must_use]
    pub const fn with_repeat_ms(mut self, ms: u16) -> Self {
        self.times.repeat_ms = ms;
        self
    }

    /// The keys that are down after debouncing. Keys that are ignored after a long gap are left
    /// out.
    pub const fn pressed(&self) -> KeySet {
        self.settler.pressed()
    }

    /// Whether no key is down or being debounced, and no event is still to come.
    ///
    /// Nothing then happens until a key goes down, so firmware can sleep longer between passes.
    pub const fn is_idle(&self) -> bool {
        let awaits_click = !self.tapped.unpack().is_empty() && self.times.double_click_ms != 0;
        self.settler.busy().is_empty() && !awaits_click
    }

    /// Takes the scan of one pass, and returns its events. Give it `chip.step(now_ms).ok()`.
    ///
    /// It treats the time and missing scans as [`Keypad::step`](crate::Keypad::step) does.
    pub fn step(&mut self, scan: Option<KeySet>, now_ms: u32) -> Events {
        let Some(keys) = scan else { return self.miss_scan(now_ms, Gap::extended) };
        let follows_long_gap = self.settler.end_gap(keys);
        let ignored = self.settler.ignored();
        if follows_long_gap {
            // To `update` they are held keys, whose release gives no click.
            self.held = PackedKeySet::pack(ignored);
        }
        if ignored.is_empty() {
            return self.update(keys, now_ms);
        }
        let events = self.update(keys, now_ms);
        self.settler.forget_lifted_keys();
        events.replace(ignored, kind::NONE)
    }

    /// Prefer [`step`](Self::step), unless your scans can never be missing and you need to save
    /// flash.
    ///
    /// Do not call both `step` and `update` on one debouncer.
    #[expect(clippy::indexing_slicing, reason = "`get_mut` has checked the index")]
    pub fn update(&mut self, keys: KeySet, now_ms: u32) -> Events {
        let down_before = self.settler.down();
        let elapsed_ms = self.settler.settle(keys, now_ms, self.debounce_ms);
        let mut events = Events::NONE;
        for key in down_before | self.settler.down() | self.tapped.unpack() {
            let index = usize::from(key.0);
            let Some(age_ms) = self.ages_ms.get_mut(index) else { break };
            let mut state = KeyState {
                is_held: self.held.contains(key),
                is_tapped: self.tapped.contains(key),
                age_ms: age_ms.saturating_add(elapsed_ms),
                is_down: down_before.contains(key),
            };
            let mut kinds = kind::NONE;
            // A key that may be on its way up must not become a long press, or repeat.
            if !state.is_down || keys.contains(key) {
                kinds |= state.end_wait(&self.times);
            }
            if state.is_down != self.settler.down().contains(key) {
                kinds |= state.press_or_release(&self.times);
            }
            self.held.set(key, state.is_held);
            self.tapped.set(key, state.is_tapped);
            *age_ms = state.age_ms;
            events.kinds_by_key[index] = kinds;
            events.kinds |= u32::from(kinds);
        }
        events
    }

    /// As a `step` with no scan, for a gap that is short for less than `limit_ms`.
    pub(crate) fn miss_scan_for_up_to(&mut self, limit_ms: u8, now_ms: u32) -> Events {
        self.miss_scan(now_ms, |gap, elapsed_ms| gap.extended_up_to(limit_ms, elapsed_ms))
    }

    fn miss_scan(&mut self, now_ms: u32, extend: impl Fn(Gap, u16) -> Gap) -> Events {
        let pressed = self.pressed();
        match self.settler.miss_scan(now_ms, extend) {
            Missed::ShortGap { elapsed_ms } => {
                self.ages_ms.iter_mut().for_each(|ms| *ms = ms.saturating_add(elapsed_ms));
                Events::NONE
            }
            Missed::LongGap => {
                self.tapped = PackedKeySet::EMPTY;
                Events::NONE.replace(pressed, kind::RELEASE)
            }
        }
    }
}

impl Default for Debouncer {
    fn default() -> Self {
        Self::new()
    }
}
