use super::key::Key;
use super::set::KeySet;

/// A [`KeySet`] in five bytes in place of eight, for where RAM counts more than speed.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct PackedKeySet([u8; 5]);

impl PackedKeySet {
    pub(super) const EMPTY: Self = Self([0; 5]);

    pub(super) const fn pack(keys: KeySet) -> Self {
        let [a, b, c, d, e, ..] = keys.bits().to_le_bytes();
        Self([a, b, c, d, e])
    }

    pub(super) const fn unpack(&self) -> KeySet {
        let [a, b, c, d, e] = self.0;
        KeySet::from_bits(u64::from_le_bytes([a, b, c, d, e, 0, 0, 0]))
    }

    pub(super) fn contains(&self, key: Key) -> bool {
        self.0.get(usize::from(key.0 / 8)).is_some_and(|byte| byte >> (key.0 % 8) & 1 != 0)
    }

    pub(super) fn set(&mut self, key: Key, is_in: bool) {
        if let Some(byte) = self.0.get_mut(usize::from(key.0 / 8)) {
            *byte = *byte & !(1 << (key.0 % 8)) | u8::from(is_in) << (key.0 % 8);
        }
    }
}
