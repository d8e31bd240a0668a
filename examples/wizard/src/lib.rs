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
//! Every LED is where one grid crosses one segment line. So the wizard lights each grid and each
//! line, and whatever was seen on both is at their crossing. It lights a single LED only where
//! that does not settle it. Test patterns then show any mistake in the answers.
//!
//! The answers are kept as they were typed, and everything else is worked out from them again for
//! each question. That is why any answer can be changed without losing the others.
//!
//! | Module | Job |
//! |---|---|
//! | `dialogue` | Asks, listens and explains |
//! | `words` | Understands what is typed |
//! | `survey` | Works out from the answers what each LED is, or what to light next |
//! | `patterns` | Chooses the test patterns that check it |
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
