//! Finds out how a panel is wired by asking a person what they see, and prints its `layout!`.
//!
//! It needs no allocator. Any board with a serial port and three pins can run it:
//!
//! ```
//! use embedded_io::{Read, ReadReady, Write};
//! use ht1628::bus::ReadBus;
//! use ht1628_wizard::Wizard;
//!
//! fn serve(mut serial: impl Read + ReadReady + Write, mut bus: impl ReadBus) -> ! {
//!     let mut wizard = Wizard::new();
//!     loop {
//!         // However a run ends, the next one goes on with the same answers.
//!         let _ = wizard.run(&mut serial, &mut bus);
//!     }
//! }
//! ```
//!
//! # How it works
//!
//! Every LED is wired to one grid and one segment line. The wizard lights each grid, and then each
//! line. If the user sees something on both a grid and a line, its LED is where the two cross. If
//! that leaves an LED in doubt, the wizard lights that LED alone. Test patterns then let the user
//! check the result.
//!
//! The answers are kept as they were typed. All else is worked out from them again for each
//! question. That is why any answer can be changed without losing the others.
//!
//! | Module | Job |
//! |---|---|
//! | `dialogue` | Asks, listens and explains. Its `check` tests how a real chip behaves |
//! | `words` | Understands what is typed |
//! | `survey` | Works out from the answers what each LED is, or what to light next |
//! | `patterns` | Chooses the test patterns that check the result |
//! | `code` | Finds the shortest `layout!`, and prints it |
//! | `journal` | Keeps the answers |
//! | `part` | Reaches the driver for a chip that is chosen at run time |

#![no_std]

#[cfg(feature = "simulated")]
extern crate std;

mod code;
mod dialogue;
mod journal;
mod leds;
mod panel_map;
mod part;
mod patterns;
mod picture;
#[cfg(feature = "simulated")]
pub mod simulated;
mod survey;
mod text;
mod wires;
mod words;

pub use dialogue::{Outcome, Wizard};
