use core::mem;

use super::event::kind;
use super::settler::Settler;
use super::{Events, Key, KeySet};

/// Turns scans into [`Event`](crate::Event)s, for any number of keys at once.
///
/// Call [`update`](Self::update) every 1 to 40 ms. It takes 128 bytes of RAM. For chords, times
/// by key or counted clicks, use a [`Keypad`](crate::Keypad).
///
/// ```
/// use ht1628::{Debouncer, Event, Key, KeySet};
///
/// let key = Key::new(1, 1).unwrap();
/// let held = KeySet::from_iter([key]);
/// let mut debouncer = Debouncer::new().with_long_press_ms(1_000);
///
/// assert_eq!(debouncer.update(held, 0).next(), None);
/// assert_eq!(debouncer.update(held, 20).next(), Some(Event::Press(key)));
/// assert_eq!(debouncer.update(held, 1_020).next(), Some(Event::LongPress(key)));
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// This order keeps the small fields within Thumb's short offsets.
#[repr(C)]
pub struct Debouncer {
    /// Down, and past their long press.
    held: KeySet,
    /// Tapped once, with the click not yet reported.
    tapped: KeySet,
    settler: Settler,
    double_click_ms: u16,
    long_press_ms: u16,
    repeat_ms: u16,
    /// For each key, the time since its last press, release, long press or repeat.
    ages_ms: [u16; Key::COUNT],
}

impl Debouncer {
    /// No key down, and the default times.
    pub const fn new() -> Self {
        Self {
            held: KeySet::EMPTY,
            tapped: KeySet::EMPTY,
            settler: Settler::new(),
            double_click_ms: 250,
            long_press_ms: 600,
            repeat_ms: 150,
            ages_ms: [0; Key::COUNT],
        }
    }

    /// How long a change must last to count. The default, 20 ms, outlasts one 8-14 ms scan, so a
    /// corrupt scan is ignored. A key that changes while another settles takes up to twice as long.
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.settler.debounce_ms = ms;
        self
    }

    /// How soon after a release the second press of a double click must come. The default is
    /// 250 ms. With 0 there are no double clicks, and each click comes with its release.
    #[must_use]
    pub const fn with_double_click_ms(mut self, ms: u16) -> Self {
        self.double_click_ms = ms;
        self
    }

    /// How long after its press a held key is a long press. The default is 600 ms. With 0 there
    /// are no long presses and no repeats.
    #[must_use]
    pub const fn with_long_press_ms(mut self, ms: u16) -> Self {
        self.long_press_ms = ms;
        self
    }

    /// The time between repeats. The default is 150 ms. With 0 there are none.
    #[must_use]
    pub const fn with_repeat_ms(mut self, ms: u16) -> Self {
        self.repeat_ms = ms;
        self
    }

    /// The keys that are down, debounced.
    pub const fn pressed(&self) -> KeySet {
        self.settler.down
    }

    /// Whether no key is down or settling, and no event is still to come. Until a key goes down,
    /// firmware may then stop calling [`update`](Self::update), and sleep.
    pub const fn is_idle(&self) -> bool {
        self.settler.is_idle() && (self.tapped.is_empty() || self.double_click_ms == 0)
    }

    /// For a scan that found no chip. Keys that it releases were not seen to lift, so are no clicks.
    pub(crate) fn update_without_chip(&mut self, now_ms: u32) -> Events {
        let held = mem::replace(&mut self.held, self.settler.down);
        let events = self.update(KeySet::EMPTY, now_ms);
        self.held &= held;
        events
    }

    /// Takes a scan and the time from any millisecond counter. The counter may wrap.
    #[expect(clippy::indexing_slicing, reason = "both arrays have `Key::COUNT` items")]
    pub fn update(&mut self, keys: KeySet, now_ms: u32) -> Events {
        let down_before = self.settler.down;
        let elapsed_ms = self.settler.update(keys, now_ms);
        let mut events = Events { kinds_by_key: [kind::NONE; Key::COUNT] };
        for index in 0..Key::COUNT {
            let key = Key(index as u8);
            let was_down = down_before.has(key);
            let mut age_ms = self.ages_ms[index].saturating_add(elapsed_ms);
            let mut kinds = kind::NONE;

            let (wait_ms, awaited) = self.awaited(key, was_down);
            // A key that may be on its way up must not become a long press, or repeat.
            if wait_ms != 0 && age_ms >= wait_ms && (!was_down || keys.has(key)) {
                // A late call makes the next wait shorter, to keep the rate. A long gap does not.
                let late_ms = age_ms.wrapping_sub(wait_ms);
                age_ms = if late_ms < self.repeat_ms { late_ms } else { 0 };
                kinds = self.end_wait(key, awaited);
            }
            if was_down != self.settler.down.has(key) {
                age_ms = 0;
                kinds |= if was_down { self.release(key) } else { kind::PRESS };
            }
            self.ages_ms[index] = age_ms;
            events.kinds_by_key[index] = kinds;
        }
        events
    }

    /// How long a key waits in its present state, and the kind of event that then comes.
    fn awaited(&self, key: Key, is_down: bool) -> (u16, u8) {
        if !is_down {
            (self.double_click_ms, kind::NONE)
        } else if self.held.has(key) {
            (self.repeat_ms, kind::REPEAT)
        } else {
            (self.long_press_ms, kind::LONG_PRESS)
        }
    }

    /// After any wait, an earlier tap can no longer become a double click, so it is a click.
    fn end_wait(&mut self, key: Key, awaited: u8) -> u8 {
        if awaited == kind::LONG_PRESS {
            self.held.toggle(key);
        }
        if self.tapped.has(key) {
            self.tapped.toggle(key);
            return awaited | kind::CLICK;
        }
        awaited
    }

    fn release(&mut self, key: Key) -> u8 {
        if self.held.has(key) {
            self.held.toggle(key);
            kind::RELEASE
        } else if self.double_click_ms == 0 {
            kind::RELEASE | kind::CLICK
        } else {
            self.tapped.toggle(key);
            let is_first_tap = self.tapped.has(key);
            if is_first_tap { kind::RELEASE } else { kind::RELEASE | kind::DOUBLE_CLICK }
        }
    }
}

impl Default for Debouncer {
    fn default() -> Self {
        Self::new()
    }
}
