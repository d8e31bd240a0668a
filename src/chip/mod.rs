//! What differs between chips, as constant data.
//!
//! A type such as [`chip::Ht1628`](Ht1628) only names a chip. Use it in a
//! [`Layout`](crate::Layout), or give it to [`Driver::from_bus`](crate::Driver::from_bus). The
//! driver for that chip has the same name, `ht1628::Ht1628`. [`aliases`](crate::aliases) lists all
//! the drivers.
//!
//! # Adding a chip
//!
//! You can add a chip in your own crate. Implement [`Chip`], and also [`KeyScan`] if it has keys.
//!
//! ```
//! use ht1628::chip::{Chip, KeyMap, KeyScan, Outputs};
//!
//! /// Eight grids and twelve segment lines. Its keys are between KS1-KS8 and K1 or K2.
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
//! If the constants are impossible for this family of chips, code that uses the chip does not
//! build.

mod family;
mod key_map;
mod outputs;
mod part_numbers;
mod traits;

pub use family::*;
pub use key_map::KeyMap;
pub use outputs::{Leds, Outputs};
#[doc(hidden)]
pub use part_numbers::type_name_for;
pub(crate) use traits::sealed;
pub use traits::{Chip, KeyScan, Ram};
