//! The QYF-TM1638 module: a TM1638 with eight common-anode digits and sixteen keys.
//!
//! ```
//! # #[cfg(feature = "sim")] {
//! # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Tm1638).pins();
//! use ht1628::Tm1638;
//! use ht1628::modules::qyf_tm1638::{KEYS, LAYOUT};
//!
//! let mut chip = Tm1638::new(stb, clk, dio, delay);
//! chip.init()?;
//! let keys = chip.read_keys()?;
//! for (number, key) in (1..).zip(KEYS) {
//!     if keys.contains(key) {
//!         chip.panel(&LAYOUT).integer(number)?;
//!     }
//! }
//! chip.flush()?;
//! # }
//! # Ok::<(), ht1628::Error>(())
//! ```
//!
//! Some keys light extra segments when they are held together. The board's wiring causes that.
//!
//! # Swapped halves
//!
//! On some boards the two 4-digit displays are swapped, so "12345678" shows as "56781234". Use this
//! layout for those:
//!
//! ```
//! use ht1628::{Layout, Wiring, chip, layout};
//!
//! const SWAPPED: Layout<chip::Tm1638, 8> = layout!(
//!     Wiring::common_anode()
//!         .digit_order([3, 2, 1, 0, 7, 6, 5, 4])
//!         .segment_order(&[0, 1, 2, 3, 4, 5, 6, 7])
//! );
//! ```

use crate::chip::Tm1638;
use crate::keys::Key;
use crate::panel::{Layout, Wiring};

/// The digits, with their points.
pub const LAYOUT: Layout<Tm1638, 8> = crate::layout!(
    Wiring::common_anode()
        .digit_order([7, 6, 5, 4, 3, 2, 1, 0])
        .segment_order(&[0, 1, 2, 3, 4, 5, 6, 7])
);

/// S1 to S16.
pub const KEYS: [Key; 16] = [
    Key::on::<Tm1638>(1, 1).unwrap(),
    Key::on::<Tm1638>(2, 1).unwrap(),
    Key::on::<Tm1638>(3, 1).unwrap(),
    Key::on::<Tm1638>(4, 1).unwrap(),
    Key::on::<Tm1638>(5, 1).unwrap(),
    Key::on::<Tm1638>(6, 1).unwrap(),
    Key::on::<Tm1638>(7, 1).unwrap(),
    Key::on::<Tm1638>(8, 1).unwrap(),
    Key::on::<Tm1638>(1, 2).unwrap(),
    Key::on::<Tm1638>(2, 2).unwrap(),
    Key::on::<Tm1638>(3, 2).unwrap(),
    Key::on::<Tm1638>(4, 2).unwrap(),
    Key::on::<Tm1638>(5, 2).unwrap(),
    Key::on::<Tm1638>(6, 2).unwrap(),
    Key::on::<Tm1638>(7, 2).unwrap(),
    Key::on::<Tm1638>(8, 2).unwrap(),
];
