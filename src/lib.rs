//! A driver for the HT1628 family of LED and key-scan chips, on embedded-hal 1.0. It is `no_std`,
//! allocates nothing, has no `unsafe` and does not panic.
//!
//! | To | Use |
//! |---|---|
//! | Connect a chip to three pins | [`Ht1628::new`](Driver::new) or a [sibling](aliases), then [`init`](Driver::init) |
//! | Take over a display that is still lit | [`Driver::resume`] |
//! | Describe a panel | [`Wiring`] and [`layout!`], or the ready-made [`modules`] |
//! | Find out how a panel is wired | The repository's `examples/wizard` |
//! | Show text, numbers, times, icons and bars | [`Driver::panel`], [`Panel`], then [`flush`](Driver::flush) |
//! | Scroll or blink | [`Scroll`], [`Blink`] |
//! | Make one display of several chips | [`row`] |
//! | Set raw bytes or single LEDs | [`Driver::frame_mut`] |
//! | Dim it, or turn it off | [`Driver::set_brightness`], [`Driver::set_on`] |
//! | Get presses, clicks and long presses | [`Driver::read_keys`], [`Debouncer`] |
//! | Get chords, times by key and counted clicks | [`Keypad`] |
//! | Find a broken line or a missing chip | [`Driver::check_lines`] |
//! | Recover from noise or a brown-out | [`Driver::refresh`] |
//! | Go faster or slower | [`Timing`] |
//! | Use SPI or shared lines, or bring a bus | [`bus`] |
//! | Share lines between interrupts, threads or tasks | [`bus`], feature `critical-section` |
//! | Send commands by hand | [`command`] |
//! | Add a chip | [`chip`] |
//! | `await` the I/O | `Driver::into_async`, feature `async` |
//! | Draw on an LED matrix | `Driver::matrix`, feature `graphics` |
//! | Test firmware on a PC, or decode a capture | `sim`, feature `sim` (needs `std`) |
//! | Log any of these types | feature `defmt` |
//!
//! ```
//! # #[cfg(feature = "sim")] {
//! # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628).pins();
//! use ht1628::{Ht1628, Layout, Wiring, chip, layout};
//!
//! const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
//!
//! let mut chip = Ht1628::new(stb, clk, dio, delay);
//! chip.init()?;
//! chip.panel(&PANEL).text("12.34")?;
//! chip.flush()?;
//! for key in chip.read_keys()? {
//!     println!("KS{} and K{} are joined", key.ks(), key.k());
//! }
//! # }
//! # Ok::<(), ht1628::Error>(())
//! ```
//!
//! # Indices
//!
//! Everything counts from 0: addresses, grids, bits, digits (left to right) and brightness levels.
//! So pin GR1 is grid 0, and pin SG1 is bit 0. Only a [`Key`] uses the datasheet's pin numbers.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(feature = "sim")]
extern crate std;

pub mod bus;
pub mod chip;
pub mod command;
mod driver;
mod frame;
mod keys;
mod led;
pub mod modules;
mod panel;
mod plan;
pub mod row;
#[cfg(feature = "sim")]
pub mod sim;

#[doc(no_inline)]
pub use aliases::*;
#[doc(inline)]
pub use aliases::{Cd1628, Et1629c, Ht1628, Sc1628d, Tt1628};
pub use bus::Timing;
pub use command::{Brightness, DisplayMode};
pub use driver::*;
pub use frame::{Frame, OutOfRange};
pub use keys::*;
pub use led::Led;
pub use modules::led_and_key;
pub use panel::*;

/// Runs the examples in the manual as doctests.
#[cfg(all(doctest, feature = "async", feature = "graphics", feature = "sim"))]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/boards.md")]
    mod boards {}
    #[doc = include_str!("../docs/buses.md")]
    mod buses {}
    #[doc = include_str!("../docs/keys.md")]
    mod keys {}
    #[doc = include_str!("../docs/panels.md")]
    mod panels {}
    #[doc = include_str!("../docs/testing.md")]
    mod testing {}
    #[doc = include_str!("../docs/wiring.md")]
    mod wiring {}
}
