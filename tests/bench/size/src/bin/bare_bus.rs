//! The bare bus, which gives raw key bytes as `tmledkey` does.

#![no_std]
#![no_main]

use ht1628::bus::PinError;
use ht1628_size::{output, run_bare_bus};

#[unsafe(no_mangle)]
fn main() -> Result<(), PinError> {
    run_bare_bus(|reply| output(reply))
}
