use core::fmt;

use crate::chip::KeyMap;

/// A key, named by the two pins it joins.
///
/// A `const` key works as a pattern:
///
/// ```
/// use ht1628::{Event, Key};
///
/// const UP: Key = Key::new(1, 1).unwrap(); // between KS1 and K1
///
/// fn is_step_up(event: Event) -> bool {
///     matches!(event, Event::Press(UP) | Event::Repeat(UP))
/// }
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub(super) u8);

impl Key {
    pub(super) const COUNT: usize = (KeyMap::MAX_KS_LINES * KeyMap::K_LINES) as usize;

    /// The key between the pins KS`ks` and K`k`, or `None` outside KS1-KS10 and K0-K3.
    pub const fn new(ks: u8, k: u8) -> Option<Self> {
        if matches!(ks, 1..=KeyMap::MAX_KS_LINES) && k < KeyMap::K_LINES {
            Some(Self((ks - 1) * KeyMap::K_LINES + k))
        } else {
            None
        }
    }

    /// The number of its KS pin in the datasheet, from 1.
    pub const fn ks(self) -> u8 {
        self.0 / KeyMap::K_LINES + 1
    }

    /// The number of its K pin in the datasheet: from 1, or from 0 on chips that have a K0.
    pub const fn k(self) -> u8 {
        self.0 % KeyMap::K_LINES
    }
}

/// As `KS3/K1`.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "KS{}/K{}", self.ks(), self.k())
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Key {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "KS{=u8}/K{=u8}", self.ks(), self.k());
    }
}
