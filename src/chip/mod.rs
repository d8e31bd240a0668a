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
mod traits;

pub use family::*;
pub use key_map::KeyMap;
pub use outputs::{Leds, Outputs};
#[doc(hidden)]
pub use part_numbers::type_name_for;
pub(crate) use traits::sealed;
pub use traits::{Chip, KeyScan, Ram};
