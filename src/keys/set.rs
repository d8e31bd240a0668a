use core::{fmt, ops};

use super::{Key, ScanError};
use crate::chip::KeyScan;

/// A set of keys: the keys that are down in one scan, or the keys of a chord.
///
/// Give each scan to [`Keypad::step`](crate::Keypad::step) to get presses and clicks. You can also
/// iterate over a set, and combine two sets with `|`, `&` or `-`. A `const` set works as a pattern
/// in a `match`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
// One bit for each key. It is not a `u64`, because a small core needs a library call to reach one
// bit of that.
pub struct KeySet([u32; 2]);

impl KeySet {
    /// No key.
    pub const EMPTY: Self = Self::from_bits(0);

    /// Decodes the bytes that chip `C` sent in reply to the read command. Bits that stand for no
    /// key are ignored.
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
    /// - [`ScanError::WrongLength`] if `reply` has the wrong number of bytes for this chip.
    /// - [`ScanError::NoChip`] if every byte is 0xFF. That is what you read when no chip answers.
    pub fn decode<C: KeyScan>(reply: &[u8]) -> Result<Self, ScanError> {
        if reply.len() != C::KEYS.reply_len() {
            Err(ScanError::WrongLength)
        } else if reply.iter().all(|&byte| byte == u8::MAX) {
            Err(ScanError::NoChip)
        } else {
            Ok(Self::shown_in::<C>(reply))
        }
    }

    /// As `decode`, for a reply that has been judged already.
    pub(crate) fn shown_in<C: KeyScan>(reply: &[u8]) -> Self {
        let existing = const {
            assert!(
                C::KEYS.is_valid(),
                "this `KeyMap` is impossible: it must have 1 to 10 KS lines, \
                 its K lines must be among K0 to K3, and each key needs its own bit, from 0 to 7"
            );
            C::KEYS.existing_keys()
        };
        let mut bytes = [0; 8];
        for (byte, &sent) in bytes.iter_mut().zip(reply) {
            *byte = C::KEYS.normalize(sent);
        }
        Self::from_bits(u64::from_le_bytes(bytes) & existing)
    }

    /// Returns this set with `key` added.
    ///
    /// Use it to build a chord, or the scan of buttons that are on GPIO pins. Give those buttons
    /// their own keypad, so that they work while the panel is unplugged.
    #[must_use]
    pub const fn with(mut self, key: Key) -> Self {
        self.set(key, true);
        self
    }

    /// Whether `key` is in the set. For a scan, this means that the key is down.
    #[expect(clippy::indexing_slicing, reason = "the index is 0 or 1, and `get` is not const")]
    pub const fn contains(self, key: Key) -> bool {
        self.0[key.0 as usize / 32 % 2] >> (key.0 % 32) & 1 != 0
    }

    /// Whether the set has no keys.
    pub const fn is_empty(self) -> bool {
        self.bits() == 0
    }

    /// How many keys are in the set.
    pub const fn len(self) -> usize {
        self.bits().count_ones() as usize
    }

    /// Iterates over the keys, in order of KS pin and then of K pin.
    pub const fn iter(self) -> Keys {
        Keys { rest: self.bits(), index: 0 }
    }

    /// Adds `key`, or removes it.
    #[expect(clippy::indexing_slicing, reason = "the index is 0 or 1, and `get` is not const")]
    pub(super) const fn set(&mut self, key: Key, is_in: bool) {
        let (half, shift) = (&mut self.0[key.0 as usize / 32 % 2], key.0 % 32);
        *half = *half & !(1 << shift) | (is_in as u32) << shift;
    }

    /// `|`, for `const` code.
    pub(super) const fn union(self, other: Self) -> Self {
        Self::from_bits(self.bits() | other.bits())
    }

    /// `-`, for `const` code.
    pub(super) const fn without(self, other: Self) -> Self {
        Self::from_bits(self.bits() & !other.bits())
    }

    /// Whether every key of `other` is in this set.
    pub(super) const fn covers(self, other: Self) -> bool {
        other.without(self).is_empty()
    }

    pub(super) const fn overlaps(self, other: Self) -> bool {
        self.bits() & other.bits() != 0
    }

    /// The keys that are in one of the two sets, but not in both.
    pub(super) const fn either_but_not_both(self, other: Self) -> Self {
        Self::from_bits(self.bits() ^ other.bits())
    }

    pub(super) const fn bits(self) -> u64 {
        let [low, high] = self.0;
        (high as u64) << 32 | low as u64
    }

    pub(super) const fn from_bits(bits: u64) -> Self {
        Self([bits as u32, (bits >> 32) as u32])
    }
}

macro_rules! operator {
    ($what:literal, $trait:ident::$method:ident, $assigning:ident::$assign:ident, $bits:expr) => {
        #[doc = $what]
        impl ops::$trait for KeySet {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::from_bits($bits(self.bits(), other.bits()))
            }
        }

        impl ops::$assigning for KeySet {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = ops::$trait::$method(*self, other);
            }
        }
    };
}

operator!("The keys in either set.", BitOr::bitor, BitOrAssign::bitor_assign, |a, b| a | b);
operator!("The keys in both sets.", BitAnd::bitand, BitAndAssign::bitand_assign, |a, b| a & b);
operator!("The keys in the first set only.", Sub::sub, SubAssign::sub_assign, |a, b: u64| a & !b);

impl From<Key> for KeySet {
    fn from(key: Key) -> Self {
        Self::EMPTY.with(key)
    }
}

impl<const N: usize> From<[Key; N]> for KeySet {
    fn from(keys: [Key; N]) -> Self {
        Self::from_iter(keys)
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

/// An iterator over the keys of a [`KeySet`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Keys {
    /// One bit for each key that is still to come. Bit 0 stands for the key at `index`.
    rest: u64,
    index: u8,
}

impl Iterator for Keys {
    type Item = Key;

    fn next(&mut self) -> Option<Key> {
        // This loop takes less flash than `trailing_zeros`, on a core with no instruction for that.
        while self.rest != 0 {
            let (key, is_down) = (Key(self.index), self.rest & 1 != 0);
            self.rest >>= 1;
            self.index = self.index.wrapping_add(1);
            if is_down {
                return Some(key);
            }
        }
        None
    }
}

impl core::iter::FusedIterator for Keys {}
