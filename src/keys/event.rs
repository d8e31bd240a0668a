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
    /// It was tapped once. This comes when the time for a double click has run out. If the key is
    /// pressed again in that time and held, this comes just before the long press.
    Click(Key),
    /// It was tapped twice. Those taps give no `Click`.
    DoubleClick(Key),
    /// It has been held for the long-press time. Its release gives no click.
    LongPress(Key),
    /// It is still held, one repeat time after the long press or the last repeat.
    Repeat(Key),
}

impl Event {
    /// From the number of its bit in [`kind`].
    fn new(bit: u8, key: Key) -> Self {
        match bit {
            0 => Self::Release(key),
            1 => Self::Click(key),
            2 => Self::DoubleClick(key),
            3 => Self::LongPress(key),
            4 => Self::Repeat(key),
            _ => Self::Press(key),
        }
    }
}

/// A bit for each kind of event. For any one key, their order is also the order in time.
pub(super) mod kind {
    pub(crate) const NONE: u8 = 0;
    pub(crate) const RELEASE: u8 = 1 << 0;
    pub(crate) const CLICK: u8 = 1 << 1;
    pub(crate) const DOUBLE_CLICK: u8 = 1 << 2;
    pub(crate) const LONG_PRESS: u8 = 1 << 3;
    pub(crate) const REPEAT: u8 = 1 << 4;
    pub(crate) const PRESS: u8 = 1 << 5;
    pub(crate) const COUNT: u8 = 6;
}

/// The events of one [`Debouncer::step`](crate::Debouncer::step): releases first, and presses last.
#[derive(Clone)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "these events are reported only once"]
pub struct Events {
    pub(super) kinds_by_key: [u8; Key::COUNT],
    /// Every kind that any key has, so that an idle pass searches nothing. It is a `u32` to align
    /// the struct, which is then quicker to clear and to move.
    pub(super) kinds: u32,
}

impl Events {
    pub(super) const NONE: Self = Self { kinds_by_key: [kind::NONE; Key::COUNT], kinds: 0 };

    /// Gives `keys` these kinds, in place of any that they had.
    pub(super) fn replace(mut self, keys: KeySet, kinds: u8) -> Self {
        for key in keys {
            if let Some(old) = self.kinds_by_key.get_mut(usize::from(key.0)) {
                *old = kinds;
            }
        }
        self.kinds |= u32::from(kinds);
        self
    }
}

impl Iterator for Events {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        for bit in 0..kind::COUNT {
            if self.kinds == 0 {
                break;
            } else if self.kinds & 1 << bit == 0 {
                continue;
            }
            for (index, kinds) in self.kinds_by_key.iter_mut().enumerate() {
                if *kinds & 1 << bit != 0 {
                    *kinds ^= 1 << bit;
                    return Some(Event::new(bit, Key(index as u8)));
                }
            }
        }
        None
    }
}

impl fmt::Debug for Events {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl core::iter::FusedIterator for Events {}
