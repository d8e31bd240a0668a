// error: this `Chip` is impossible

use ht1628::Frame;
use ht1628::chip::{Chip, Outputs};

#[derive(Clone, Copy, Debug)]
struct TooLittleRam;

impl Chip for TooLittleRam {
    type Ram = [u8; 14];
    const OUTPUTS: Outputs = Outputs::new(8, 0x00FF);
}

fn main() {
    Frame::<TooLittleRam>::new().clear();
}
