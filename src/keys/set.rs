use core::fmt;

use super::{Key, ScanError};
use crate::chip::{KeyMap, KeyScan};

/// The keys that are down in one scan. Iterate over it, or give it to a
/// [`Debouncer`](crate::Debouncer).
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct KeySet(pub(super) u64);

impl KeySet {
    /// No key.
    pub const EMPTY: Self = Self(0);

    /// Decodes chip `C`'s reply to the read command, ignoring its spare bits.
    ///
    /// ```
    /// use ht1628::{Key, KeySet, chip};
    ///
    /// let keys = KeySet::decode::<chip::Ht1628>(&[0x00, 0x10, 0x00, 0x00, 0x00])?;
    /// assert_eq!(keys.iter().next(), Key::new(4, 2));
    /// # Ok::<(), ht1628::ScanError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `reply` is not as long as this chip's, or is all ones, as it is when no chip answers.
    pub fn decode<C: KeyScan>(reply: &[u8]) -> Result<Self, ScanError> {
        let existing = const {
            assert!(
                C::KEYS.is_valid(),
                "this `KeyMap` is impossible: it needs 1 to 10 KS lines, K0 to K3, \
                 and a bit of its own, below 8, for each key"
            );
            (1 << (C::KEYS.ks_lines() * KeyMap::K_LINES)) - 1
        };
        if reply.len() != C::KEYS.reply_len() {
            return Err(ScanError::WrongLength);
        }
        let mut keys: u64 = 0;
        let mut always_high = u8::MAX;
        for &byte in reply.iter().rev() {
            keys = keys << 8 | u64::from(C::KEYS.normalize(byte));
            always_high &= byte;
        }
        if always_high == u8::MAX {
            return Err(ScanError::NoChip);
        }
        Ok(Self(keys & existing))
    }

    /// This set and `key`: for a chord, or to debounce a button of your own with the chip's.
    #[must_use]
    pub const fn with(self, key: Key) -> Self {
        Self(self.0 | Self::bit(key))
    }

    /// Whether `key` is down.
    pub const fn contains(self, key: Key) -> bool {
        self.0 & Self::bit(key) != 0
    }

    /// Whether no key is down.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// How many keys are down.
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The keys, ordered by KS and then by K.
    pub const fn iter(self) -> Keys {
        Keys(self)
    }

    pub(super) fn take_first(&mut self) -> Option<Key> {
        // Smaller than `trailing_zeros` on cores without that instruction.
        let (mut rest, mut index) = (self.0, 0);
        self.0 &= self.0.checked_sub(1)?;
        while rest & 1 == 0 {
            rest >>= 1;
            index = u8::wrapping_add(index, 1);
        }
        Some(Key(index))
    }

    const fn bit(key: Key) -> u64 {
        1_u64.wrapping_shl(key.0 as u32)
    }
}

impl FromIterator<Key> for KeySet {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        keys.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl IntoIterator for KeySet {
    type Item = Key;
    type IntoIter = Keys;

    fn into_iter(self) -> Keys {
        self.iter()
    }
}

impl fmt::Debug for KeySet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(*self).finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for KeySet {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{{");
        for key in *self {
            defmt::write!(f, " {}", key);
        }
        defmt::write!(f, " }}");
    }
}

/// The keys of a [`KeySet`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Keys(KeySet);

impl Iterator for Keys {
    type Item = Key;

    fn next(&mut self) -> Option<Key> {
        self.0.take_first()
    }
}

impl core::iter::FusedIterator for Keys {}
