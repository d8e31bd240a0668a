//! Must fail to link, which shows that the proof can fail.

#![no_std]
#![no_main]

use ht1628::{Frame, chip};
use ht1628_size::{input, output};

#[unsafe(no_mangle)]
fn main() {
    output(Frame::<chip::Ht1628>::new().as_bytes()[input::<usize>()]);
}
