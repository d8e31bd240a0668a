//! Ready-made layouts, LEDs and keys for modules that are widely sold. Each has a TM1638 and eight
//! digits with points.
//!
//! | Printed on the board | It also has | Use |
//! |---|---|---|
//! | LED&KEY | 8 LEDs, 8 keys in a row | [`led_and_key`] |
//! | JY-LKM1638 | 8 red and green LEDs, 8 keys in a row | [`jy_lkm1638`] |
//! | QYF-TM1638 | 16 keys in a square | [`qyf_tm1638`] |
//!
//! The wirings come from public drivers, and were not checked on hardware.

mod each_grid;
pub mod jy_lkm1638;
pub mod led_and_key;
pub mod qyf_tm1638;
