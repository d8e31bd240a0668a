/// One LED of a panel, named by its grid and by the bit of its segment line.
///
/// Grid `g` is RAM addresses `2g` (bits 0-7) and `2g + 1` (bits 8-15). So the LED between the
/// pins GR1 and SG12 is `Led::new(0, 11)`.
///
/// `Led::new` accepts any two numbers. The methods that take an `Led` check that the chip has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Led {
    grid: u8,
    bit: u8,
}

impl Led {
    pub(crate) const MODULES: usize = 32;

    /// The LED at `bit` of `grid`.
    pub const fn new(grid: u8, bit: u8) -> Self {
        Self { grid, bit }
    }

    /// The grid, from 0.
    pub const fn grid(self) -> u8 {
        self.grid
    }

    /// The bit within the grid's 16, from 0.
    pub const fn bit(self) -> u8 {
        self.bit
    }

    pub(crate) const fn equals(self, other: Self) -> bool {
        self.grid == other.grid && self.bit == other.bit
    }

    /// Names this LED in a row of chips. Module 0 has grids 0 to 7, module 1 has 8 to 15, and so
    /// on.
    pub(crate) const fn on_module(self, module: usize) -> Self {
        if module < Self::MODULES && self.grid < 8 {
            Self::new(8 * module as u8 + self.grid, self.bit)
        } else {
            Self::new(u8::MAX, u8::MAX)
        }
    }

    /// The reverse of `on_module`.
    pub(crate) const fn split_module(self) -> (usize, Self) {
        (self.grid as usize / 8, Self::new(self.grid % 8, self.bit))
    }

    /// The LED's place in RAM, or [`RamBit::NOWHERE`] beyond the largest chip.
    pub(crate) const fn ram_bit(self) -> RamBit {
        if self.grid < 8 && self.bit < 16 {
            RamBit(self.grid * 16 + self.bit)
        } else {
            RamBit::NOWHERE
        }
    }
}

/// A bit of display RAM, counted from bit 0 of address 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct RamBit(u8);

impl RamBit {
    /// A bit beyond every chip's RAM. It reads as dark, and writing it does nothing.
    pub(crate) const NOWHERE: Self = Self(u8::MAX);

    pub(crate) const fn equals(self, other: Self) -> bool {
        self.0 == other.0
    }

    pub(crate) const fn address(self) -> usize {
        (self.0 / 8) as usize
    }

    pub(crate) const fn mask(self) -> u8 {
        1 << (self.0 % 8)
    }

    pub(crate) fn is_set(self, ram: &[u8]) -> bool {
        ram.get(self.address()).is_some_and(|byte| byte & self.mask() != 0)
    }

    pub(crate) fn set(self, ram: &mut [u8], lit: bool) {
        if let Some(byte) = ram.get_mut(self.address()) {
            *byte = *byte & !self.mask() | u8::from(lit) << (self.0 % 8);
        }
    }
}
