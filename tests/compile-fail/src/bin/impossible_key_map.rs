// error: this `KeyMap` is impossible

use ht1628::KeySet;
use ht1628::chip::{Chip, KeyMap, KeyScan, Outputs};

#[derive(Clone, Copy, Debug)]
struct TwoKeysOnOneBit;

impl Chip for TwoKeysOnOneBit {
    type Ram = [u8; 16];
    const OUTPUTS: Outputs = Outputs::new(8, 0x00FF);
}

impl KeyScan for TwoKeysOnOneBit {
    const KEYS: KeyMap = KeyMap::new(8).with_k(1, 0, 4).with_k(2, 1, 4);
}

fn main() {
    KeySet::decode::<TwoKeysOnOneBit>(&[0; 4]).unwrap();
}
