//! The JY-LKM1638 module: a TM1638 with eight digits, eight two-colour LEDs and eight keys.
//!
//! ```
//! # #[cfg(feature = "sim")] {
//! # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Tm1638).pins();
//! use ht1628::Tm1638;
//! use ht1628::modules::jy_lkm1638::{GREEN_LEDS, KEYS, LAYOUT, RED_LEDS};
//!
//! let mut chip = Tm1638::new(stb, clk, dio, delay);
//! chip.init()?;
//! let is_stopped = chip.read_keys()?.contains(KEYS[0]);
//! let mut panel = chip.panel(&LAYOUT);
//! panel.text(if is_stopped { "StOP" } else { "run" })?;
//! panel.icon(RED_LEDS[0], is_stopped)?;
//! panel.icon(GREEN_LEDS[0], !is_stopped)?;
//! chip.flush()?;
//! # }
//! # Ok::<(), ht1628::Error>(())
//! ```
//!
//! # Which colour is which
//!
//! This module takes bit 8 as red and bit 9 as green, as the driver rjbatista/tm1638-library does.
//! The driver TM1638plus has them the other way round, so boards may differ. If the colours are
//! swapped on your board, swap the names as you import them:
//!
//! ```
//! use ht1628::modules::jy_lkm1638::{GREEN_LEDS as RED_LEDS, RED_LEDS as GREEN_LEDS};
//! ```

use super::each_grid::on_each_grid;
use super::led_and_key;
use crate::chip::Tm1638;
use crate::keys::Key;
use crate::led::Led;
use crate::panel::{Layout, Wiring};

/// The digits, with their points, and [`RED_LEDS`] and [`GREEN_LEDS`] as icons.
pub const LAYOUT: Layout<Tm1638, 8> =
    crate::layout!(Wiring::common_cathode().icons(&RED_LEDS).icons(&GREEN_LEDS));

/// The red half of each LED, left to right.
pub const RED_LEDS: [Led; 8] = on_each_grid(8);

/// The green half of each LED, left to right.
pub const GREEN_LEDS: [Led; 8] = on_each_grid(9);

/// S1 to S8, left to right.
pub const KEYS: [Key; 8] = led_and_key::KEYS;
