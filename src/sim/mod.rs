//! A simulated chip, for testing firmware on a PC (feature `sim`, needs `std`).
//!
//! - A [`Rig`] runs your firmware's main loop on a simulated chip. Start there.
//! - A [`Simulator`] is the chip alone. It gives you pins, from which you build the driver.
//! - A [`Replay`] checks a logic analyser's capture against the same rules.
//!
//! The simulated chip sees only the edges on its pins. It has its own tables of datasheet facts,
//! and does not use the driver's. This example uses a `Simulator`:
//!
//! ```
//! use ht1628::sim::{Model, Simulator};
//! use ht1628::{Ht1628, Key, Layout, Wiring, chip, layout};
//!
//! const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
//! const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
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

mod bench;
mod capture;
mod chip;

pub use bench::{
    Delay, NoSuchKey, OpenDrainPin, Pin, Rig, RigBus, Screen, Simulated, Simulator, SpiBus,
};
pub use capture::{CaptureError, Change, Replay, ReplayOptions};
pub use chip::{Model, Record, Rule, State, Transfer, UnknownModel, Violation};
