//! What differs between chips, as constant data.
//!
//! The types here name a chip, in a [`Layout`](crate::Layout) or in
//! [`Driver::from_bus`](crate::Driver::from_bus). The drivers of the same names are in
//! [`aliases`](crate::aliases), and at the crate's root.
//!
//! # Adding a chip
//!
//! ```
//! use ht1628::chip::{Chip, KeyMap, KeyScan, Outputs};
//!
//! /// Eight grids of twelve lines, and KS1-KS8 against K1 and K2.
//! #[derive(Clone, Copy, Debug)]
//! struct MyChip;
//!
//! impl Chip for MyChip {
//!     type Ram = [u8; 16];
//!     const OUTPUTS: Outputs = Outputs::new(8, 0x0FFF);
//!     const KEY_BYTES: Option<usize> = Some(4);
//! }
//!
//! impl KeyScan for MyChip {
//!     const KEYS: KeyMap = KeyMap::new(8).with_k(1, 2, 6).with_k(2, 1, 5);
//! }
//! ```
//!
//! Constants that no chip of this family could have stop the build where the chip is first used.

mod family;
mod key_map;
mod outputs;
mod part_numbers;

pub use family::*;
pub use key_map::KeyMap;
pub use outputs::{Leds, Outputs};
#[doc(hidden)]
pub use part_numbers::type_name_for;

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
    /// This is for the calls that also serve chips without [`KeyScan`]. With the default, `None`,
    /// [`check_lines`](crate::Driver::check_lines) cannot ask whether the chip is there, and
    /// [`send`](crate::Driver::send) does not refuse a read command.
    const KEY_BYTES: Option<usize> = None;
}

/// A chip that also scans keys.
#[diagnostic::on_unimplemented(message = "`{Self}` has no key inputs, so it has no keys to read")]
pub trait KeyScan: Chip {
    /// Where each key is in its reply.
    const KEYS: KeyMap;
}

/// A chip's display RAM. Only byte arrays are.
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
