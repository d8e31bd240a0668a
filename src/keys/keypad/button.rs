use crate::keys::{Key, KeySet};

/// One key or one chord of a [`Keypad`](crate::Keypad), with its own times.
///
/// Each time counts from the button's [`Press`](crate::Action::Press) or its release.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Button {
    pub(super) keys: KeySet,
    /// `None` for a chord.
    pub(super) key: Option<Key>,
    /// Counted here, so that a `const` list spares the code for it.
    pub(super) key_count: u8,
    pub(super) max_clicks: u8,
    pub(super) chord_ms: u16,
    pub(super) multi_click_ms: u16,
    pub(super) long_press_ms: u16,
    pub(super) repeat_ms: u16,
    pub(super) fastest_repeat_ms: u16,
}

impl Button {
    /// A key on its own. It comes as [`Gesture::Key`](crate::Gesture::Key).
    pub const fn key(key: Key) -> Self {
        Self { key: Some(key), ..Self::chord(KeySet::EMPTY.with(key)) }
    }

    /// Keys that go down together. It comes as [`Gesture::Chord`](crate::Gesture::Chord).
    ///
    /// It is released when its first key lifts. Its keys do nothing on their own until all of them
    /// are up, so a key that lifts and comes back presses the chord again. If several chords fit,
    /// the largest wins, and then the one that is listed first.
    pub const fn chord(keys: KeySet) -> Self {
        Self {
            keys,
            key: None,
            key_count: keys.len() as u8,
            max_clicks: 0,
            chord_ms: 100,
            multi_click_ms: 0,
            long_press_ms: 600,
            repeat_ms: 150,
            fastest_repeat_ms: u16::MAX,
        }
    }

    /// How long a chord waits for its next key. The default is 100 ms.
    ///
    /// A key of the chord is pressed on its own only after this time, or when it lifts. A key with
    /// no button of its own waits for as long as it is down.
    pub const fn with_chord_ms(mut self, ms: u16) -> Self {
        self.chord_ms = ms;
        self
    }

    /// Counts taps that follow each other within this time; 250 ms suits most people.
    ///
    /// A click then waits for that long. The default is 0: each click comes with its release.
    pub const fn with_multi_click_ms(mut self, ms: u16) -> Self {
        self.multi_click_ms = ms;
        self
    }

    /// Stops counting at this many taps, and reports them with the last release. Counting then
    /// starts again. The default is 0, which is no limit.
    ///
    /// Use 2 for a button that has a double click and no triple click. Its double click then does
    /// not wait for a third tap. Taps are counted only after
    /// [`with_multi_click_ms`](Self::with_multi_click_ms).
    pub const fn with_max_clicks(mut self, clicks: u8) -> Self {
        self.max_clicks = clicks;
        self
    }

    /// How long a hold must last to be a long press. The default is 600 ms. With 0 there are no
    /// long presses and no repeats.
    pub const fn with_long_press_ms(mut self, ms: u16) -> Self {
        self.long_press_ms = ms;
        self
    }

    /// The time between repeats. The default is 150 ms. With 0 there are none.
    pub const fn with_repeat_ms(mut self, ms: u16) -> Self {
        self.repeat_ms = ms;
        self
    }

    /// Makes repeats speed up: each wait is a sixteenth shorter than the last, down to this time.
    ///
    /// From 150 ms, they reach 20 ms in two seconds. Each step gives at most one repeat.
    pub const fn with_fastest_repeat_ms(mut self, ms: u16) -> Self {
        self.fastest_repeat_ms = ms;
        self
    }

    /// The wait for a repeat that follows a wait of `last_ms`.
    pub(super) fn next_repeat_ms(&self, last_ms: u16) -> u16 {
        let shorter_ms = last_ms.saturating_sub(last_ms.div_ceil(16));
        // It never reaches 0, which would end the repeats.
        shorter_ms.max(self.fastest_repeat_ms).max(1).min(last_ms)
    }
}
