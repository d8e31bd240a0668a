//! The built-in chips. docs/chips.md says which facts are from datasheets and which are inferred.

use super::{Chip, KeyMap, KeyScan, Outputs};

const OUTPUTS_1628: Outputs = Outputs::new(7, 0x03FF).with_shared_pins(&[11, 12, 13]);
const OUTPUTS_1629C: Outputs = Outputs::new(8, 0x7FFF);
const KEYS_1628: KeyMap = KeyMap::new(10).with_k(1, 0, 3).with_k(2, 1, 4);
const KEYS_1629C: KeyMap = KeyMap::new(8).with_k(0, 3, 7);

macro_rules! chips {
    ($($(#[$doc:meta])* $name:ident { ram: $ram:literal, outputs: $outputs:expr $(, keys: $keys:expr)? $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl Chip for $name {
            type Ram = [u8; $ram];
            const OUTPUTS: Outputs = $outputs;
            const KEY_BYTES: usize = 0 $(+ $keys.reply_len())?;
        }

        $(impl KeyScan for $name {
            const KEYS: KeyMap = $keys;
        })?
    )*};
}

chips! {
    /// HT1628: 4x13 to 7x10 LEDs, 10x2 keys.
    ///
    /// Its datasheet puts the shared pins at bits 10-12, where its relatives have 11-13. If those
    /// pins misbehave, try [`Cd1628`].
    Ht1628 {
        ram: 14,
        outputs: Outputs::new(7, 0x03FF).with_shared_pins(&[10, 11, 12]),
        keys: KEYS_1628,
    }
    /// CD1628: 4x13 to 7x10 LEDs, 10x2 keys.
    Cd1628 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// TT1628: 4x13 to 7x10 LEDs, 10x2 keys.
    Tt1628 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// TT1668: 4x13 to 7x10 LEDs, 10x2 keys.
    Tt1668 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// SC1628D: 6x11 or 7x10 LEDs, 10x2 keys.
    Sc1628d {
        ram: 14,
        outputs: Outputs::new(7, 0x03FF).with_shared_pins(&[11]),
        keys: KEYS_1628,
    }
    /// ET1629C: 8x15 LEDs, 8 keys on K0 of which one may be pressed at a time.
    Et1629c { ram: 16, outputs: OUTPUTS_1629C, keys: KEYS_1629C }
    /// TM1628: 4x13 to 7x10 LEDs, 10x2 keys.
    Tm1628 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// PT6964: 4x13 to 7x10 LEDs, 10x2 keys.
    Pt6964 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// FD628: 4x13 to 7x10 LEDs, 10x2 keys.
    Fd628 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// AiP1628: 4x13 to 7x10 LEDs, 10x2 keys.
    Aip1628 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// TM1668: 4x13 to 7x10 LEDs, 10x2 keys.
    Tm1668 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// PT6961, with DIN and DOUT tied together: 6x12 or 7x11 LEDs, 10x3 keys.
    Pt6961 {
        ram: 14,
        outputs: Outputs::new(7, 0x07FF).with_shared_pins(&[11]),
        keys: KEYS_1628.with_k(3, 2, 5),
    }
    /// TM1618: 4x8 to 7x5 LEDs, 5 keys on K2.
    Tm1618 {
        ram: 14,
        outputs: Outputs::new(7, 0x001F).with_shared_pins(&[11, 12, 13]),
        keys: KeyMap::new(5).with_k(2, 1, 4),
    }
    /// TM1620: 4x10 to 6x8 LEDs, no keys.
    Tm1620 { ram: 12, outputs: Outputs::new(6, 0x00FF).with_shared_pins(&[12, 13]) }
    /// TM1638: 8x10 LEDs, 8x3 keys.
    Tm1638 {
        ram: 16,
        outputs: Outputs::new(8, 0x03FF),
        keys: KeyMap::new(8).with_k(3, 0, 4).with_k(2, 1, 5).with_k(1, 2, 6),
    }
    /// TM1629A: 8x16 LEDs, no keys.
    Tm1629a { ram: 16, outputs: Outputs::new(8, 0xFFFF) }
    /// TM1629C: 8x15 LEDs, 8 keys on K0.
    Tm1629c { ram: 16, outputs: OUTPUTS_1629C, keys: KEYS_1629C }
}
