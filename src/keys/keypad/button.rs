use super::chords::ChordRules;
use super::settings::Settings;
use crate::keys::{Key, KeySet};

/// One key or one chord of a [`Keypad`](crate::Keypad), with its own times.
///
/// Make one with [`key`](Self::key) or [`chord`](Self::chord), and change its times with the
/// `with_` methods. The times count from the button's debounced press or release.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Button {
    pub(super) settings: Settings,
    pub(super) chord_rules: Option<ChordRules>,
}

impl Button {
    /// A key on its own. It comes as [`Gesture::Key`](crate::Gesture::Key).
    pub const fn key(key: Key) -> Self {
        let keys = KeySet::EMPTY.with(key);
        let settings = Settings { keys, key: Some(key), key_count: 1, ..Settings::DEFAULT };
        Self { settings, chord_rules: None }
    }

    /// Keys that go down together. It comes as [`Gesture::Chord`](crate::Gesture::Chord).
    ///
    /// The chord is released as soon as one of its keys lifts. Its keys do nothing on their own
    /// until all of them are up, shift keys aside. A key that lifts and comes back presses the
    /// chord again.
    ///
    /// A key that has no button of its own is a *shift key*. It waits for as long as it is down,
    /// and serves one chord after another.
    ///
    /// If several chords fit, the largest wins. Among chords of one size, the first in the list
    /// wins.
    pub const fn chord(keys: KeySet) -> Self {
        let settings = Settings { keys, key_count: keys.len() as u8, ..Settings::DEFAULT };
        Self { settings, chord_rules: Some(ChordRules::PLAIN) }
    }

    /// How long a chord waits for its next key. The default is 100 ms.
    ///
    /// If the next key does not come in this time, the waiting key presses its own button. It does
    /// so at once if it lifts sooner.
    ///
    /// With [`with_takeover`](Self::with_takeover), a time of 0 removes the delay of a single
    /// press.
    pub const fn with_chord_ms(mut self, ms: u16) -> Self {
        self.settings.chord_ms = ms;
        self
    }

    /// Lets a chord start even if its last key goes down much later. A child lock needs this.
    ///
    /// By then, its other keys may have pressed their own buttons, or another chord. Each such
    /// button gives its release first, and no click. The chord does not take keys that are ignored,
    /// nor keys from a larger chord that contains it.
    ///
    /// ```
    /// # use ht1628::{Button, Key, KeySet, Keypad, chip};
    /// # const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
    /// # const SET: Key = Key::on::<chip::Ht1628>(2, 2).unwrap();
    /// const LOCK: KeySet = KeySet::EMPTY.with(UP).with(SET);
    ///
    /// let keypad = Keypad::new([
    ///     Button::key(UP),
    ///     Button::key(SET),
    ///     Button::chord(LOCK).with_takeover().with_long_press_ms(3_000),
    /// ]);
    /// ```
    pub const fn with_takeover(mut self) -> Self {
        self.settings.takes_over = true;
        self.chord_rules = Some(ChordRules::WITH_TAKEOVER);
        self
    }

    /// Counts taps that follow each other within this time. 250 ms suits most people.
    ///
    /// Each click then comes that much later. The default is 0: taps are not counted, and each
    /// click comes with its release.
    pub const fn with_multi_click_ms(mut self, ms: u16) -> Self {
        self.settings.multi_click_ms = ms;
        self
    }

    /// Stops counting at this many taps, and reports them with the last release. Counting then
    /// starts again. The default is 0, which is no limit.
    ///
    /// Use 2 for a button that has a double click and no triple click. Its double click then does
    /// not wait for a third tap. Taps are counted only after
    /// [`with_multi_click_ms`](Self::with_multi_click_ms).
    pub const fn with_max_clicks(mut self, clicks: u8) -> Self {
        self.settings.max_clicks = clicks;
        self
    }

    /// How long a hold must last to be a long press. The default is 600 ms. With 0 there are no
    /// long presses and no repeats.
    pub const fn with_long_press_ms(mut self, ms: u16) -> Self {
        self.settings.long_press_ms = ms;
        self
    }

    /// The time between repeats. The default is 150 ms. With 0 there are none.
    pub const fn with_repeat_ms(mut self, ms: u16) -> Self {
        self.settings.repeat_ms = ms;
        self
    }

    /// Makes repeats speed up: each wait is a sixteenth shorter than the last, down to this time.
    ///
    /// From 150 ms, they reach 20 ms in two seconds. Each step gives at most one repeat.
    pub const fn with_fastest_repeat_ms(mut self, ms: u16) -> Self {
        self.settings.fastest_repeat_ms = ms;
        self
    }
}
