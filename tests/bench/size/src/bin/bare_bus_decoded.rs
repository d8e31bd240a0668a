//! The bare bus, with the key bytes decoded.

#![no_std]
#![no_main]

use ht1628::bus::PinError;
use ht1628::{KeySet, chip};
use ht1628_size::{output, run_bare_bus};

#[unsafe(no_mangle)]
fn main() -> Result<(), PinError> {
    run_bare_bus(|reply| {
        if let Ok(keys) = KeySet::decode::<chip::Ht1628>(reply) {
            output(keys);
        }
    })
}
