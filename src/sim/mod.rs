//! A chip as seen from its pins, for testing firmware on a PC (feature `sim`, needs `std`).
//!
//! The simulated chip knows nothing of the driver. It has its own tables, and sees only edges.
//!
//! ```
//! use ht1628::sim::{Model, Simulator};
//! use ht1628::{Ht1628, Key, Layout, Wiring, chip, layout};
//!
//! const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
//! const UP: Key = Key::new(1, 1).unwrap();
//!
//! let sim = Simulator::new(Model::Ht1628);
//! let (stb, clk, dio, delay) = sim.pins();
//! let mut chip = Ht1628::new(stb, clk, dio, delay);
//! chip.init()?;
//! chip.panel(&PANEL).text("12.34")?;
//! sim.press(UP)?;
//! let scan = chip.step(sim.now_ms())?;
//!
//! assert_eq!(sim.state().screen(&PANEL), "12.34");
//! assert!(scan.contains(UP));
//! assert_eq!(sim.violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Rig`] runs your whole firmware on one, in a few lines. [`Replay`] puts a logic analyser's
//! capture through the same checks.

mod bench;
mod capture;
mod chip;

pub use bench::*;
pub use capture::*;
pub use chip::*;
