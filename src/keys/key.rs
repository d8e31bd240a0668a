use core::fmt;

use crate::chip::{KeyMap, KeyScan};

/// A key, named by the two pins that it joins: one KS pin and one K pin.
///
/// List your keys in a [`Keypad`](crate::Keypad). In each pass of the main loop,
/// [`Keypad::step`](crate::Keypad::step) then tells you what they did. A `const` key works as a
/// pattern in a `match`:
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
/// # let (stb, clk, dio, delay) = sim.pins();
/// # let mut chip = ht1628::Ht1628::new(stb, clk, dio, delay);
/// # chip.init()?;
/// use ht1628::{Action, Button, Gesture, Key, Keypad, chip};
///
/// const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap(); // between the pins KS1 and K1
/// const DOWN: Key = Key::on::<chip::Ht1628>(2, 1).unwrap(); // between the pins KS2 and K1
///
/// let mut keypad = Keypad::new([Button::key(UP), Button::key(DOWN)]);
/// let mut volume = 0;
/// # sim.press(UP).unwrap();
/// # for now_ms in [0, 10, 20, 30] {
///
/// // In each pass of the main loop:
/// let scan = chip.step(now_ms);
/// for gesture in keypad.step(scan.ok(), now_ms) {
///     match gesture {
///         Gesture::Key(UP, Action::Press | Action::Repeat) => volume += 1,
///         Gesture::Key(DOWN, Action::Press | Action::Repeat) => volume -= 1,
///         _ => {}
///     }
/// }
/// # }
/// # assert_eq!(volume, 1);
/// # }
/// # Ok::<(), ht1628::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub(super) u8);

impl Key {
    pub(super) const COUNT: usize = (KeyMap::MAX_KS_LINES * KeyMap::K_LINES) as usize;

    /// The key of chip `C` between a KS pin and a K pin. Use the datasheet's pin numbers:
    /// `Key::on::<chip::Ht1628>(3, 1)` is the key between KS3 and K1.
    ///
    /// Returns `None` if that chip lacks the key. So with `unwrap` in a `const`, a wrong key stops
    /// the build.
    ///
    /// ```
    /// use ht1628::{Key, chip};
    ///
    /// const UP: Key = Key::on::<chip::Et1629c>(1, 0).unwrap();
    /// assert_eq!(Key::on::<chip::Et1629c>(1, 1), None); // Its only key input is K0.
    /// ```
    pub const fn on<C: KeyScan>(ks: u8, k: u8) -> Option<Self> {
        if C::KEYS.has_key(ks, k) { Self::new(ks, k) } else { None }
    }

    /// As [`on`](Self::on), but it does not check that any chip has the key. Use it where the chip
    /// is not known, or to name a button that is on a GPIO pin.
    ///
    /// Returns `None` unless `ks` is 1 to 10 and `k` is 0 to 3.
    pub const fn new(ks: u8, k: u8) -> Option<Self> {
        if matches!(ks, 1..=KeyMap::MAX_KS_LINES) && k < KeyMap::K_LINES {
            Some(Self((ks - 1) * KeyMap::K_LINES + k))
        } else {
            None
        }
    }

    /// The number of the key's KS pin in the datasheet. KS pins count from 1.
    pub const fn ks(self) -> u8 {
        self.0 / KeyMap::K_LINES + 1
    }

    /// The number of the key's K pin in the datasheet. K pins count from 1 on most chips, but some
    /// chips have a K0.
    pub const fn k(self) -> u8 {
        self.0 % KeyMap::K_LINES
    }
}

/// Prints the two pins, such as `KS3/K1`.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "KS{}/K{}", self.ks(), self.k())
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Key {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "KS{=u8}/K{=u8}", self.ks(), self.k());
    }
}
