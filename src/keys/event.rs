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
    /// It was pressed briefly, once. This comes when the time for a double click has run out.
    Click(Key),
    /// It was pressed briefly, twice. Neither press is also a click.
    DoubleClick(Key),
    /// It has been held for the long-press time. Its release is no click.
    LongPress(Key),
    /// It is still held, one repeat time after the long press or the last repeat.
    Repeat(Key),
}

/// The events of one [`Debouncer::update`](crate::Debouncer::update).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "these events are reported only once"]
pub struct Events(pub(super) [KeySet; 6]);

impl Iterator for Events {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        let mut sets = self.0.iter_mut().enumerate();
        let (kind, key) = sets.find_map(|(kind, keys)| Some((kind, keys.take_first()?)))?;
        // What each of the sets did. For any one key, this is also the order in time.
        Some(match kind {
            0 => Event::Release(key),
            1 => Event::Click(key),
            2 => Event::DoubleClick(key),
            3 => Event::LongPress(key),
            4 => Event::Repeat(key),
            _ => Event::Press(key),
        })
    }
}

impl core::iter::FusedIterator for Events {}
