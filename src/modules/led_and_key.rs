//! The common LED&KEY module: a TM1638 with eight digits, eight LEDs and eight keys.
//!
//! ```
//! # #[cfg(feature = "sim")] {
//! # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Tm1638).pins();
//! use ht1628::Tm1638;
//! use ht1628::led_and_key::{KEYS, LAYOUT, LEDS};
//!
//! let mut chip = Tm1638::new(stb, clk, dio, delay);
//! chip.init()?;
//! let keys = chip.read_keys()?;
//! let mut panel = chip.panel(&LAYOUT);
//! panel.text("LEd.KEY")?;
//! for (key, led) in KEYS.into_iter().zip(LEDS) {
//!     panel.icon(led, keys.contains(key))?;
//! }
//! chip.flush()?;
//! # }
//! # Ok::<(), ht1628::Error>(())
//! ```

use super::each_grid::on_each_grid;
use crate::chip::Tm1638;
use crate::keys::Key;
use crate::led::Led;
use crate::panel::{Layout, Wiring};

/// The digits, with their points, and [`LEDS`] as icons.
pub const LAYOUT: Layout<Tm1638, 8> = crate::layout!(Wiring::common_cathode().icons(&LEDS));

/// LED1 to LED8, left to right.
pub const LEDS: [Led; 8] = on_each_grid(8);

/// The keys S1 to S8, left to right. To use a key in a `match`, give it a name: `const UP: Key =
/// KEYS[0];`.
pub const KEYS: [Key; 8] = [
    Key::on::<Tm1638>(1, 3).unwrap(),
    Key::on::<Tm1638>(3, 3).unwrap(),
    Key::on::<Tm1638>(5, 3).unwrap(),
    Key::on::<Tm1638>(7, 3).unwrap(),
    Key::on::<Tm1638>(2, 3).unwrap(),
    Key::on::<Tm1638>(4, 3).unwrap(),
    Key::on::<Tm1638>(6, 3).unwrap(),
    Key::on::<Tm1638>(8, 3).unwrap(),
];
