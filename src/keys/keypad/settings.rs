use crate::keys::{Key, KeySet};

/// The keys and times of one [`Button`](crate::Button), which documents them.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Settings {
    pub(super) keys: KeySet,
    /// `None` for a chord.
    pub(super) key: Option<Key>,
    /// Counted once, so that a keypad of single keys needs no code to count.
    pub(super) key_count: u8,
    pub(super) takes_over: bool,
    pub(super) max_clicks: u8,
    pub(super) chord_ms: u16,
    pub(super) multi_click_ms: u16,
    pub(super) long_press_ms: u16,
    pub(super) repeat_ms: u16,
    pub(super) fastest_repeat_ms: u16,
}

impl Settings {
    /// No key, and the default times.
    pub(super) const DEFAULT: Self = Self {
        keys: KeySet::EMPTY,
        key: None,
        key_count: 0,
        takes_over: false,
        max_clicks: 0,
        chord_ms: 100,
        multi_click_ms: 0,
        long_press_ms: 600,
        repeat_ms: 150,
        fastest_repeat_ms: u16::MAX,
    };

    /// The wait for a repeat that follows a wait of `last_ms`.
    pub(super) fn next_repeat_ms(&self, last_ms: u16) -> u16 {
        let shorter_ms = last_ms.saturating_sub(last_ms.div_ceil(16));
        // It never reaches 0, which would end the repeats.
        shorter_ms.max(self.fastest_repeat_ms).max(1).min(last_ms)
    }
}
