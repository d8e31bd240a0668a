use core::fmt;

use super::{Key, KeySet};

/// Something a key did. See [`Debouncer`](crate::Debouncer).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// It went down.
    Press(Key),
    /// It came up.
    Release(Key),
    /// It was pressed briefly, once. This comes when the time for a double click has run out, or
    /// just before the long press if the key is held down again within that time.
    Click(Key),
    /// It was pressed briefly, twice. Neither press is also a click.
    DoubleClick(Key),
    /// It has been held for the long-press time. Its release is no click.
    LongPress(Key),
    /// It is still held, one repeat time after the long press or the last repeat.
    Repeat(Key),
}

/// The events of one [`Debouncer::step`](crate::Debouncer::step): releases first, and presses last.
#[derive(Clone)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "these events are reported only once"]
pub struct Events {
    pub(super) released: KeySet,
    pub(super) clicked: KeySet,
    pub(super) double_clicked: KeySet,
    pub(super) long_pressed: KeySet,
    pub(super) repeated: KeySet,
    pub(super) pressed: KeySet,
}

impl Events {
    pub(super) const NONE: Self = Self {
        released: KeySet::EMPTY,
        clicked: KeySet::EMPTY,
        double_clicked: KeySet::EMPTY,
        long_pressed: KeySet::EMPTY,
        repeated: KeySet::EMPTY,
        pressed: KeySet::EMPTY,
    };
}

impl Iterator for Events {
    type Item = Event;

    /// For any one key, this order is also the order in time.
    fn next(&mut self) -> Option<Event> {
        (self.released.pop_first().map(Event::Release))
            .or_else(|| self.clicked.pop_first().map(Event::Click))
            .or_else(|| self.double_clicked.pop_first().map(Event::DoubleClick))
            .or_else(|| self.long_pressed.pop_first().map(Event::LongPress))
            .or_else(|| self.repeated.pop_first().map(Event::Repeat))
            .or_else(|| self.pressed.pop_first().map(Event::Press))
    }
}

impl fmt::Debug for Events {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl core::iter::FusedIterator for Events {}
