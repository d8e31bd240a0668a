//! The built-in chips. docs/chips.md says which facts are from datasheets and which are inferred.

use super::key_map::KeyMap;
use super::outputs::Outputs;
use super::traits::{Chip, KeyScan};

const OUTPUTS_1628: Outputs = Outputs::new(7, 0x03FF).with_shared_pins(&[11, 12, 13]);
const OUTPUTS_1628D: Outputs = Outputs::new(7, 0x03FF).with_shared_pins(&[11]);
const OUTPUTS_1618: Outputs = Outputs::new(7, 0x001F).with_shared_pins(&[11, 12, 13]);
const OUTPUTS_1623: Outputs = Outputs::new(7, 0x07FF).with_shared_pins(&[11, 12, 13]);
const OUTPUTS_1629C: Outputs = Outputs::new(8, 0x7FFF);
const KEYS_1628: KeyMap = KeyMap::new(10).with_k(1, 0, 3).with_k(2, 1, 4);
const KEYS_6961: KeyMap = KEYS_1628.with_k(3, 2, 5);
const KEYS_1618: KeyMap = KeyMap::new(5).with_k(2, 1, 4);
const KEYS_1638: KeyMap = KeyMap::new(8).with_k(3, 0, 4).with_k(2, 1, 5).with_k(1, 2, 6);
const KEYS_1629C: KeyMap = KeyMap::new(8).with_k(0, 3, 7);

macro_rules! chips {
    ($(
        $(#[$doc:meta])*
        $name:ident { ram: $ram:literal, outputs: $outputs:expr $(, $keys:ident: $map:expr)? $(,)? }
    )*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            #[cfg_attr(feature = "defmt", derive(defmt::Format))]
            pub struct $name;

            impl Chip for $name {
                type Ram = [u8; $ram];
                const OUTPUTS: Outputs = $outputs;
                const KEY_BYTES: Option<usize> = Some(0 $(+ $map.reply_len())?);
            }

            $(impl KeyScan for $name {
                const KEYS: KeyMap = $map;
            })?
        )*

        /// Calls a macro with `Ht1628 keys, Tm1620, ...`: each chip, and whether it has keys.
        ///
        /// The aliases, the simulator, the wizard and the tests use this, so that they need no list
        /// of their own. It is not part of the API.
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __every_chip {
            ($then:ident) => { $then! { $($name $($keys)?,)* } };
        }
        #[doc(hidden)]
        pub use __every_chip as every_chip;
    };
}

chips! {
    /// HT1628: 4x13 to 7x10 LEDs, 10x2 keys.
    ///
    /// Its datasheet puts pins 18 to 20 at bits 10-12. Its relatives have those pins at bits 11-13.
    /// If the segments on those pins are wrong, try [`Cd1628`].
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
    Sc1628d { ram: 14, outputs: OUTPUTS_1628D, keys: KEYS_1628 }
    /// ET1629C: 8x15 LEDs, 8 keys on K0. Only one key may be pressed at a time.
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
        keys: KEYS_6961,
    }
    /// TM1618: 4x8 to 7x5 LEDs, 5 keys on K2.
    Tm1618 { ram: 14, outputs: OUTPUTS_1618, keys: KEYS_1618 }
    /// TM1620: 4x10 to 6x8 LEDs, no keys.
    Tm1620 { ram: 12, outputs: Outputs::new(6, 0x00FF).with_shared_pins(&[12, 13]) }
    /// TM1638: 8x10 LEDs, 8x3 keys.
    Tm1638 { ram: 16, outputs: Outputs::new(8, 0x03FF), keys: KEYS_1638 }
    /// TM1629A: 8x16 LEDs, no keys.
    ///
    /// Use it for a TA6932, a GN6932 or an AiP6932 too. Those have 16 grids with one byte each. We
    /// infer that this example works, because another driver sends the same bytes. In the wizard,
    /// type `TM1629A` for them.
    ///
    /// ```
    /// use ht1628::{Frame, Layout, Panel, Wiring, chip, layout};
    ///
    /// const GRIDS: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    /// const PANEL: Layout<chip::Tm1629a, 16> =
    ///     layout!(Wiring::common_cathode().digit_addresses(GRIDS));
    ///
    /// let mut frame = Frame::new();
    /// Panel::new(&mut frame, &PANEL).integer(123).unwrap();
    /// assert_eq!(frame.as_bytes()[12..], [0x00, 0x06, 0x5B, 0x4F]); // " 123" on the last 4 grids
    /// ```
    Tm1629a { ram: 16, outputs: Outputs::new(8, 0xFFFF) }
    /// TM1629C: 8x15 LEDs, 8 keys on K0.
    Tm1629c { ram: 16, outputs: OUTPUTS_1629C, keys: KEYS_1629C }
    /// AiP1618: 4x8 to 7x5 LEDs, 5 keys on K2.
    Aip1618 { ram: 14, outputs: OUTPUTS_1618, keys: KEYS_1618 }
    /// AiP1668: 4x13 to 7x10 LEDs, 10x2 keys.
    Aip1668 { ram: 14, outputs: OUTPUTS_1628, keys: KEYS_1628 }
    /// CS1694: 6x11 or 7x10 LEDs, 10x2 keys.
    Cs1694 { ram: 14, outputs: OUTPUTS_1628D, keys: KEYS_1628 }
    /// FD620: 4x8 or 5x7 LEDs, 7 keys. Its one key input, KI, is K1 here.
    Fd620 {
        ram: 10,
        outputs: Outputs::new(5, 0x007F).with_shared_pins(&[13]),
        keys: KeyMap::new(7).with_k(1, 0, 3),
    }
    /// PT6958, with DIN and DOUT tied together: 5x10 LEDs, 6x4 keys.
    ///
    /// The input that its datasheet calls K4 is K0 here, because a [`Key`](crate::Key) has no K4.
    /// The bits of those keys in the reply, 3 and 7, are inferred.
    ///
    /// Its reply has no spare bit. If all eight keys of one reply byte are held at once,
    /// [`step`](crate::Driver::step) takes the reply for a missing one.
    Pt6958 {
        ram: 10,
        outputs: Outputs::new(5, 0x03FF),
        keys: KeyMap::new(6).with_k(1, 0, 4).with_k(2, 1, 5).with_k(3, 2, 6).with_k(0, 3, 7),
    }
    /// TM1616: 4x7 LEDs, no keys.
    ///
    /// Its RAM is at addresses 0, 2, 4 and 6. The frame also has the odd addresses, so that a
    /// grid is two bytes, as on every other chip. The odd addresses light nothing.
    Tm1616 { ram: 8, outputs: Outputs::new(4, 0x007F).with_one_mode() }
    /// TM1623: 4x14 to 7x11 LEDs, 10x3 keys.
    ///
    /// Use it for a PT6965 too, with DIN and DOUT tied together. That part has 10x2 keys. Its
    /// segment bits and key bits are inferred.
    Tm1623 { ram: 14, outputs: OUTPUTS_1623, keys: KEYS_6961 }
    /// TM1624: 4x14 to 7x11 LEDs, no keys.
    Tm1624 { ram: 14, outputs: OUTPUTS_1623 }
    /// TM1629, with DIN and DOUT tied together: 8x16 LEDs, 8x4 keys.
    ///
    /// Use it for a TM1629B or a TM1629D too, which have fewer pins. That they work in the same
    /// way is inferred.
    ///
    /// Its reply has no spare bit. If all eight keys of one reply byte are held at once,
    /// [`step`](crate::Driver::step) takes the reply for a missing one.
    Tm1629 { ram: 16, outputs: Outputs::new(8, 0xFFFF), keys: KEYS_1638.with_k(0, 3, 7) }
    /// TM1630: 4x8 or 5x7 LEDs, 7 keys on K2. It has no bit 0 and no KS1.
    Tm1630 {
        ram: 10,
        outputs: Outputs::new(5, 0x00FE).with_shared_pins(&[13]),
        keys: KeyMap::new(8).without_ks1().with_k(2, 1, 4),
    }
    /// TM1639: 8x8 LEDs on bits 0-3 and 8-11, 4x2 keys on K0 and K1.
    Tm1639 {
        ram: 16,
        outputs: Outputs::new(8, 0x0F0F),
        keys: KeyMap::new(4).with_k(1, 2, 6).with_k(0, 3, 7),
    }
    /// TM1620B: 4x9 to 7x6 LEDs, 6 keys on K2. It is not a [`Tm1620`].
    Tm1620b {
        ram: 14,
        outputs: Outputs::new(7, 0x003F).with_shared_pins(&[11, 12, 13]),
        keys: KeyMap::new(6).with_k(2, 1, 4),
    }
}
