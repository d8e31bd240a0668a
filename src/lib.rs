//! A driver for the HT1628 family of LED and key-scan chips, on embedded-hal 1.0. It is `no_std`,
//! allocates nothing, has no `unsafe` and does not panic.
//!
//! This is a whole front panel, here on an RP2040 with rp2040-hal. The loop needs no error
//! handling: it [recovers by itself](manual::main_loop) from a loose plug or a brown-out.
//!
//! ```
//! use ht1628::{Action, Button, Gesture, Ht1628, Key, Keypad, Layout, Wiring, chip, layout};
//!
//! const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
//! const UP: Key = Key::new(1, 1).unwrap(); // between the pins KS1 and K1
//!
//! # #[cfg(any())] {
//! let stb = pins.gpio2.into_push_pull_output_in_state(PinState::High);
//! let clk = pins.gpio3.into_push_pull_output_in_state(PinState::High);
//! let dio = InOutPin::new(pins.gpio4.into_pull_up_input()); // open-drain
//! # }
//! # #[cfg(feature = "sim")] {
//! # use embedded_hal::delay::DelayNs;
//! # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
//! # let ((stb, clk, dio, _), timer) = (sim.pins(), &mut sim.pins().3);
//! # let mut chip = Ht1628::new(stb, clk, dio, timer.clone());
//! # #[cfg(any())]
//! let mut chip = Ht1628::new(stb, clk, dio, timer);
//! let mut keypad = Keypad::new([Button::key(UP)]);
//! let mut count = 0;
//!
//! chip.init()?;
//! # sim.press(UP).unwrap();
//! loop {
//! #   let now_ms = sim.now_ms();
//! #   #[cfg(any())]
//!     let now_ms = (timer.get_counter().ticks() / 1_000) as u32;
//!     let scan = chip.step(now_ms); // reads the keys, and sends what was drawn
//!     for gesture in keypad.step(scan.ok(), now_ms) {
//!         if let Gesture::Key(UP, Action::Press | Action::Repeat) = gesture {
//!             count += 1;
//!         }
//!     }
//!     let _ = chip.panel(&PANEL).integer(count); // dashes if it does not fit
//!     timer.delay_ms(10);
//! #   if now_ms > 500 { break assert_eq!(sim.state().screen(&PANEL), "   1") }
//! }
//! # }
//! # Ok::<(), ht1628::Error>(())
//! ```
//!
//! # Tasks
//!
//! The [`manual`] has a page on each subject, from [wiring](manual::wiring) and
//! [other HALs](manual::boards) to [troubleshooting](manual::troubleshooting).
//!
//! | To | Use |
//! |---|---|
//! | Connect a chip to three pins | [`Ht1628`], [`Cd1628`], [`Tt1628`], [`Sc1628d`], [`Et1629c`] or another of the [`aliases`] |
//! | Run the main loop | [`Driver::step`], or [`step_display`](Driver::step_display) if there are no keys |
//! | Describe a panel | [`Wiring`] and [`layout!`], the ready-made [`modules`], or the [wizard](manual::wizard) |
//! | Show text, numbers, times, icons and bars | [`Driver::panel`], [`Panel`], [`Scroll`] and [`Blink`] |
//! | Get presses, clicks, long presses and chords | [`Keypad::step`], with a [`Button`] for each key or chord |
//! | Dim it, or turn it off | [`Driver::set_brightness`], [`Driver::set_on`] |
//! | Take over a display that is still lit | [`Driver::resume`] |
//! | Make one display of several chips | [`row`] |
//! | Go faster, use SPI, or share lines | [`Timing`], [`bus`] |
//! | Set raw bytes, or send commands by hand | [`Driver::frame_mut`], [`command`] |
//! | Add a chip | [`chip`] |
//! | `await` the I/O | `Driver::into_async`, feature `async` |
//! | Draw on an LED matrix | `Driver::matrix`, feature `graphics` |
//! | Test firmware on a PC, or decode a capture | `sim`, feature `sim` (needs `std`) |
//!
//! # Indices
//!
//! Everything counts from 0: addresses, grids, bits, digits (left to right) and brightness levels.
//! So pin GR1 is grid 0, and pin SG1 is bit 0. Only a [`Key`] uses the datasheet's pin numbers.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(any(feature = "mock", feature = "sim"))]
extern crate std;

pub mod bus;
pub mod chip;
mod clock;
pub mod command;
mod driver;
mod frame;
mod keys;
mod led;
// The manual itself needs no feature. Only the tests of its examples do.
#[cfg(any(
    all(doc, not(doctest)),
    all(doctest, feature = "async", feature = "graphics", feature = "sim")
))]
pub mod manual;
#[cfg(feature = "mock")]
pub mod mock;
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

/// Runs the README's example as a doctest.
#[cfg(all(doctest, feature = "sim"))]
#[doc = include_str!("../README.md")]
mod readme {}
