//! A driver for the HT1628 family of LED and key-scan chips, on embedded-hal 1.0. It is `no_std`,
//! allocates nothing, and has no `unsafe`. A test proves that it cannot panic, though that test
//! leaves out formatting.
//!
//! Its core is a bit-banged [`Ht1628<STB, CLK, DIO, DELAY>`](Ht1628), with typed [`command`]s, a
//! RAM shadow called the [`Frame`], and a [key decoder](KeySet::decode). [`Cd1628`], [`Tt1628`],
//! [`Sc1628d`], [`Et1629c`] and the other [`aliases`] are the same driver with another [`chip`]
//! profile. On top of that core, a [`Panel`] draws text and numbers, and a [`Keypad`] finds clicks.
//!
//! # The main loop
//!
//! This is a whole front panel. It [recovers by itself](manual::main_loop) from a loose plug or a
//! brown-out. The manual says how to [make the pins with your HAL](manual::boards).
//!
//! ```
//! use embedded_hal::delay::DelayNs;
//! use embedded_hal::digital::{InputPin, OutputPin};
//! use ht1628::{Action, Button, Gesture, Ht1628, Key, Keypad, Layout, Wiring, chip, layout};
//!
//! const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
//! const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap(); // The key between KS1 and K1.
//!
//! fn run(
//!     stb: impl OutputPin,
//!     clk: impl OutputPin,
//!     dio: impl OutputPin + InputPin, // Open-drain, with a pull-up.
//!     delay: impl DelayNs,
//!     mut next_tick: impl FnMut() -> u32, // Waits about 10 ms, and returns the time in ms.
//! ) -> ! {
//!     let mut chip = Ht1628::new(stb, clk, dio, delay);
//!     let mut keypad = Keypad::new([Button::key(UP)]);
//!     let mut value = 1234;
//!     let _ = chip.init(); // If this fails, `step` starts the chip later.
//!     loop {
//!         let now_ms = next_tick();
//!         let scan = chip.step(now_ms); // Reads the keys, and sends what was drawn.
//!         for gesture in keypad.step(scan.ok(), now_ms) {
//!             if gesture == Gesture::Key(UP, Action::Press) {
//!                 value += 1;
//!             }
//!         }
//!         let _ = chip.panel(&PANEL).fixed(value, 2); // Shows dashes if it does not fit.
//!     }
//! }
//! ```
//!
//! # Commands and raw bytes
//!
//! ```
//! use ht1628::command::{DataSetting, DisplayControl, DisplayMode};
//! use ht1628::{Brightness, Driver, Error, KeySet, bus::ReadBus, chip};
//!
//! fn bring_up<B: ReadBus>(chip: &mut Driver<B, chip::Ht1628>) -> Result<KeySet, Error<B::Error>> {
//!     chip.send(DisplayControl::on(Brightness::MIN))?; // A typed command.
//!     chip.frame_mut().write(0, &[0x3F, 0x00])?; // Raw bytes, in the shadow of the 14-byte RAM.
//!     chip.flush()?; // Sends the bytes that changed.
//!
//!     let bus = chip.bus_mut(); // On the bus, each call is exactly one transfer.
//!     bus.write(DisplayMode::Grids7.byte(), &[]).map_err(Error::Bus)?;
//!     let mut reply = [0; 5];
//!     bus.read(DataSetting::READ_KEYS.byte(), &mut reply).map_err(Error::Bus)?;
//!     Ok(KeySet::decode::<chip::Ht1628>(&reply)?) // The five raw key bytes, decoded.
//! }
//! # #[cfg(feature = "sim")] {
//! # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
//! # let (stb, clk, dio, delay) = sim.pins();
//! # let mut chip = ht1628::Ht1628::new(stb, clk, dio, delay);
//! # chip.init().unwrap();
//! # assert_eq!(bring_up(&mut chip), Ok(KeySet::EMPTY));
//! # assert_eq!((sim.state().ram()[0], sim.state().brightness(), sim.violations()), (0x3F, 0, vec![]));
//! # }
//! ```
//!
//! With no driver at all, [`BitBang::new`](bus::BitBang) gives that same bus.
//! [The protocol](manual::protocol) has every command, and what each call sends.
//!
//! # A test on pin mocks
//!
//! The `mock` feature makes embedded-hal-mock pins from the bytes that you expect.
//!
//! ```
//! # #[cfg(feature = "mock")] {
//! let mut mock = ht1628::mock::Expect::new()
//!     .write(&[0x03]).write(&[0x40]) // `init`: seven grids, and write to RAM.
//!     .write(&[0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]).write(&[0x8F]) // Clear it, turn on.
//!     .write(&[0x40]).write(&[0xC2, 0x3F]) // `flush`: one byte, at address 2.
//!     .read(&[0x01, 0, 0, 0, 0]) // `read_keys`, and the chip's reply.
//!     .build();
//! let (stb, clk, dio, delay) = mock.pins();
//! let mut chip = ht1628::Ht1628::new(stb, clk, dio, delay);
//! chip.init().unwrap();
//! chip.frame_mut().write(2, &[0x3F]).unwrap();
//! chip.flush().unwrap();
//! assert_eq!(chip.read_keys().unwrap().len(), 1);
//! mock.done();
//! # }
//! ```
//!
//! # Tasks
//!
//! The [`manual`] has a page on each subject, from [wiring](manual::wiring) and
//! [other HALs](manual::boards) to [troubleshooting](manual::troubleshooting).
//!
//! | To | Use |
//! |---|---|
//! | Run the main loop | [`Driver::step`], or [`step_display`](Driver::step_display) if there are no keys |
//! | Describe a panel | [`Wiring`] and [`layout!`], the ready-made [`modules`], or the [wizard](manual::wizard) |
//! | Show text, numbers, times, icons and bars | [`Driver::panel`], [`Panel`], [`Scroll`] and [`Blink`] |
//! | Get presses, clicks, long presses and chords | [`Keypad::step`], with a [`Button`] for each key or chord |
//! | Dim it, or turn it off | [`Driver::set_brightness`], [`Driver::set_on`] |
//! | Take over a display that is still lit | [`Driver::resume`] |
//! | Make one display of several chips | [`row`] |
//! | Go faster, use SPI, or share lines | [`Timing`], [`bus`] |
//! | Share CLK and DIO with a DS1302 clock | [`SharedLines::lend`](bus::SharedLines::lend) |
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
    all(doctest, feature = "async", feature = "graphics", feature = "mock", feature = "sim")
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
pub use aliases::{
    Aip1618, Aip1628, Aip1668, Cs1694, Fd620, Fd628, Pt6958, Pt6961, Pt6964, Tm1616, Tm1618,
    Tm1620, Tm1620b, Tm1623, Tm1624, Tm1628, Tm1629, Tm1629a, Tm1629c, Tm1630, Tm1638, Tm1639,
    Tm1668, Tt1668,
};
#[doc(inline)]
pub use aliases::{Cd1628, Et1629c, Ht1628, Sc1628d, Tt1628};
pub use bus::Timing;
pub use command::{Brightness, DisplayMode};
#[cfg(feature = "async")]
pub use driver::Async;
pub use driver::{Blocking, Driver, Error, aliases};
pub use frame::{Frame, OutOfRange};
pub use keys::{
    Action, Button, Debouncer, Event, Events, Gesture, Gestures, Key, KeySet, Keypad, Keys,
    ScanError,
};
pub use led::Led;
pub use modules::led_and_key;
#[cfg(feature = "graphics")]
pub use panel::Matrix;
pub use panel::{
    Blink, DrawError, Fixed, Integer, Layout, LayoutError, Panel, Scroll, Segments, Wiring,
};

/// Runs the README's examples as doctests.
#[cfg(all(doctest, feature = "mock"))]
#[doc = include_str!("../README.md")]
mod readme {}
