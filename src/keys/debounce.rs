use super::{Events, Key, KeySet};

/// Turns scans into [`Event`](crate::Event)s, for any number of keys at once.
///
/// Call [`update`](Self::update) every 1 to 40 ms. It takes 128 bytes of RAM.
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
pub struct Debouncer {
    // The four `u64`s are sets of keys.
    down: u64,
    /// Have differed from `down` in every scan for `settling_ms`.
    settling: u64,
    /// Down, and past their long press.
    held: u64,
    /// Tapped once, with the click not yet reported.
    tapped: u64,
    /// For each key, the time since its last press, release, long press or repeat.
    ages_ms: [u16; Key::COUNT],
    last_update_ms: u32,
    settling_ms: u16,
    debounce_ms: u16,
    double_click_ms: u16,
    long_press_ms: u16,
    repeat_ms: u16,
}

impl Debouncer {
    /// No key down, and the default times.
    pub const fn new() -> Self {
        Self {
            down: 0,
            settling: 0,
            held: 0,
            tapped: 0,
            ages_ms: [0; Key::COUNT],
            last_update_ms: 0,
            settling_ms: 0,
            debounce_ms: 20,
            double_click_ms: 250,
            long_press_ms: 600,
            repeat_ms: 150,
        }
    }

    /// How long a change must last to count. The default, 20 ms, outlasts one 8-14 ms scan, so a
    /// corrupt scan is ignored. A key that changes while another settles takes up to twice as long.
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.debounce_ms = ms;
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

    /// The keys that are down, debounced: for chords.
    pub const fn pressed(&self) -> KeySet {
        KeySet(self.down)
    }

    /// Takes a scan and the time from any millisecond counter. The counter may wrap.
    pub fn update(&mut self, keys: KeySet, now_ms: u32) -> Events {
        let elapsed_ms = now_ms.wrapping_sub(self.last_update_ms);
        let elapsed_ms = u16::try_from(elapsed_ms).unwrap_or(u16::MAX);
        self.last_update_ms = now_ms;

        let flipped = self.settle(keys.0 ^ self.down, elapsed_ms);
        // A key that may be on its way up must not become a long press, or repeat.
        let due = self.age(elapsed_ms, flipped, self.down & !keys.0);
        let repeat = due & self.held;
        let long_press = due & self.down & !self.held;
        let mut click = due & self.tapped;
        self.tapped &= !due;

        let release = flipped & self.down;
        let tap = release & !self.held;
        let double_click = tap & self.tapped;
        if self.double_click_ms == 0 {
            click |= tap;
        } else {
            self.tapped ^= tap;
        }
        self.down ^= flipped;
        self.held = (self.held | long_press) & self.down;

        let press = flipped & self.down;
        Events([release, click, double_click, long_press, repeat, press].map(KeySet))
    }

    /// Which keys have now differed for long enough. Keys settle in rounds that share one timer,
    /// and a key that bounces drops out of its round, so it cannot hold up another for long.
    fn settle(&mut self, differing: u64, elapsed_ms: u16) -> u64 {
        self.settling &= differing;
        self.settling_ms = self.settling_ms.saturating_add(elapsed_ms);
        if self.settling == 0 {
            (self.settling, self.settling_ms) = (differing, 0);
        }
        if self.settling_ms < self.debounce_ms {
            return 0;
        }
        let settled = self.settling;
        (self.settling, self.settling_ms) = (differing & !settled, 0);
        settled
    }

    /// Advances every key's age, and returns those whose wait has ended, `deferred` keys aside.
    fn age(&mut self, elapsed_ms: u16, flipped: u64, deferred: u64) -> u64 {
        let mut due = 0;
        let mut key = 1;
        for age_ms in &mut self.ages_ms {
            let wait_ms = if self.held & key != 0 {
                self.repeat_ms
            } else if self.down & key != 0 {
                self.long_press_ms
            } else {
                self.double_click_ms
            };
            *age_ms = age_ms.saturating_add(elapsed_ms);
            if wait_ms != 0 && *age_ms >= wait_ms && deferred & key == 0 {
                due |= key;
                // Carry a late poll over, so that repeats keep their rate; but not a stall.
                let late_ms = *age_ms - wait_ms;
                *age_ms = if late_ms < self.repeat_ms { late_ms } else { 0 };
            }
            if flipped & key != 0 {
                *age_ms = 0;
            }
            key <<= 1;
        }
        due
    }
}

impl Default for Debouncer {
    fn default() -> Self {
        Self::new()
    }
}
