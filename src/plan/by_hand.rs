//! What the driver remembers of the user's own commands, and why it may refuse one.

use crate::chip::Chip;

/// Why a command is kept off the wire.
pub(crate) enum Refusal {
    UnsupportedMode,
    OutOfRange,
    FixedAddress,
    NoKeys,
}

/// What the user's commands have done since the driver last flushed or read keys.
#[derive(Clone, Copy, Debug)]
pub(super) struct ByHand {
    pub(super) writing: Writing,
    /// How many bytes of RAM they have filled, from address 0.
    pub(super) filled: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Writing {
    NotSelected,
    AutoIncrement,
    FixedAddress,
}

impl ByHand {
    pub(super) const NOTHING: Self = Self { writing: Writing::NotSelected, filled: 0 };

    /// True after a datasheet's start-up has been followed by hand, in place of `init`.
    pub(super) fn has_filled<C: Chip>(self) -> bool {
        usize::from(self.filled) == size_of::<C::Ram>()
    }
}
