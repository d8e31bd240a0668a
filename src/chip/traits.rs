//! The traits that describe a chip.

use super::key_map::KeyMap;
use super::outputs::Outputs;

/// The display side of a chip.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not name a chip",
    note = "chips are in `ht1628::chip`: write `chip::Ht1628`, not the driver `Ht1628`"
)]
pub trait Chip: Copy + core::fmt::Debug {
    /// Its display RAM: `[u8; 2 * grids]`.
    type Ram: Ram;
    /// Its grids, segment lines and modes.
    const OUTPUTS: Outputs;
    /// The length of its key reply: one byte for every two KS lines, so 0 if it has no keys.
    ///
    /// Some calls work on chips both with and without [`KeyScan`], and they use this. The default
    /// is `None`, for unknown. Then [`check_lines`](crate::Driver::check_lines) cannot find a
    /// missing chip, and [`send`](crate::Driver::send) lets a read command through even if the
    /// chip has no keys.
    const KEY_BYTES: Option<usize> = None;
}

/// A chip that also scans keys.
#[diagnostic::on_unimplemented(message = "`{Self}` has no key inputs, so it has no keys to read")]
pub trait KeyScan: Chip {
    /// Where each key is in its reply.
    const KEYS: KeyMap;
}

/// A chip's display RAM. Only byte arrays implement this trait.
pub trait Ram: sealed::Blank + Copy + Eq + core::fmt::Debug + AsRef<[u8]> + AsMut<[u8]> {}

impl<const N: usize> Ram for [u8; N] {}

pub(crate) mod sealed {
    pub trait Blank {
        const BLANK: Self;
    }

    impl<const N: usize> Blank for [u8; N] {
        const BLANK: Self = [0; N];
    }
}
