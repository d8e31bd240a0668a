use super::set::KeySet;

/// The first key of a scan, if it has any. It takes one byte, where `Option<Key>` takes two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FirstKey(u8);

impl FirstKey {
    pub(crate) const NONE: Self = Self(0);

    pub(crate) fn of(scan: KeySet) -> Self {
        scan.iter().next().map_or(Self::NONE, |key| Self(key.0.wrapping_add(1)))
    }
}
