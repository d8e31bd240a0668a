//! The chip's four commands. Their types can hold only valid bytes.
//!
//! Most firmware does not need this module, because the [driver](crate::Driver) sends the right
//! commands. There are two ways to send your own:
//!
//! - To follow a datasheet step by step, give their bytes to a bare
//!   [`BitBang`](crate::bus::BitBang). Each call is one transfer.
//! - On a driver, pass them to [`send`](crate::Driver::send). It keeps the frame and the settings
//!   up to date, and adds the transfers that keep the picture right.
//!
//! ```
//! use ht1628::Brightness;
//! use ht1628::command::{Address, DataSetting, DisplayControl, DisplayMode};
//!
//! assert_eq!(DisplayMode::Grids7.byte(), 0x03);
//! assert_eq!(DataSetting::WRITE.fixed_address().byte(), 0x44);
//! assert_eq!(DisplayControl::on(Brightness::MAX).byte(), 0x8F);
//! assert_eq!(Address::new(13).map(Address::byte), Some(0xCD));
//! ```

/// How many grids the chip scans.
///
/// With fewer grids, each grid is brighter. On most chips, the pin of a grid that is not scanned
/// becomes a segment line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DisplayMode {
    /// Four grids.
    Grids4,
    /// Five grids.
    Grids5,
    /// Six grids.
    Grids6,
    /// Seven grids.
    Grids7,
}

impl DisplayMode {
    /// The mode that scans this many grids, if there is one.
    pub(crate) const fn scanning(grids: u8) -> Option<Self> {
        match grids {
            4 => Some(Self::Grids4),
            5 => Some(Self::Grids5),
            6 => Some(Self::Grids6),
            7 => Some(Self::Grids7),
            _ => None,
        }
    }

    /// The number of grids scanned.
    pub const fn grids(self) -> u8 {
        match self {
            Self::Grids4 => 4,
            Self::Grids5 => 5,
            Self::Grids6 => 6,
            Self::Grids7 => 7,
        }
    }

    /// The byte on the wire, `0000_00mm`.
    pub const fn byte(self) -> u8 {
        self as u8
    }
}

/// The data setting command. It chooses between writing the display RAM and reading the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DataSetting(u8);

impl DataSetting {
    /// Write RAM, moving to the next address after each byte.
    pub const WRITE: Self = Self(0b0100_0000);
    /// Read the keys.
    pub const READ_KEYS: Self = Self(0b0100_0000 | Self::READ);

    const READ: u8 = 0b0010;
    const FIXED: u8 = 0b0100;
    const TEST: u8 = 0b1000;

    /// Stops the address from moving on after a byte. Each address command then carries one byte.
    #[must_use]
    pub const fn fixed_address(self) -> Self {
        Self(self.0 | Self::FIXED)
    }

    /// Enters the factory test mode, whose effects no datasheet describes.
    #[must_use]
    pub const fn test_mode(self) -> Self {
        Self(self.0 | Self::TEST)
    }

    /// The byte on the wire, `0100_tfr0`.
    pub const fn byte(self) -> u8 {
        self.0
    }

    pub(crate) const fn is_read(self) -> bool {
        self.0 & Self::READ != 0
    }

    pub(crate) const fn is_test(self) -> bool {
        self.0 & Self::TEST != 0
    }
}

/// One of the eight brightness levels. The display is lit even at the lowest level. To make it
/// dark, use [`set_on`](crate::Driver::set_on).
///
/// Levels 0 to 7 are pulse widths of 1, 2, 4, 10, 11, 12, 13 and 14 sixteenths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Brightness(u8);

impl Brightness {
    /// Level 0.
    pub const MIN: Self = Self(0);
    /// Level 7, which a new driver uses.
    pub const MAX: Self = Self(7);

    /// The given level, or `None` above 7.
    pub const fn new(level: u8) -> Option<Self> {
        if level <= Self::MAX.0 { Some(Self(level)) } else { None }
    }

    /// The level, 0 to 7.
    pub const fn level(self) -> u8 {
        self.0
    }

    /// One level up, stopping at [`MAX`](Self::MAX).
    #[must_use]
    pub const fn brighter(self) -> Self {
        match Self::new(self.0.saturating_add(1)) {
            Some(brighter) => brighter,
            None => self,
        }
    }

    /// One level down, stopping at [`MIN`](Self::MIN).
    #[must_use]
    pub const fn dimmer(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

/// Whether the display is on, and how bright.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DisplayControl(u8);

impl DisplayControl {
    const ON: u8 = 0b1000;

    /// Turns the display on, at `brightness`.
    pub const fn on(brightness: Brightness) -> Self {
        Self(Self::off(brightness).0 | Self::ON)
    }

    /// Turns the display off. The driver keeps `brightness` for when it is turned on again.
    pub const fn off(brightness: Brightness) -> Self {
        Self(0b1000_0000 | brightness.0)
    }

    /// The byte on the wire, `1000_obbb`.
    pub const fn byte(self) -> u8 {
        self.0
    }

    pub(crate) const fn new(on: bool, brightness: Brightness) -> Self {
        if on { Self::on(brightness) } else { Self::off(brightness) }
    }

    pub(crate) const fn is_on(self) -> bool {
        self.0 & Self::ON != 0
    }

    pub(crate) const fn brightness(self) -> Brightness {
        Brightness(self.0 & Brightness::MAX.0)
    }
}

/// The address command. It says where in RAM the chip stores the data that follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Address(u8);

impl Address {
    /// The given address, or `None` above 15. The driver checks it against the chip's own RAM.
    pub const fn new(address: u8) -> Option<Self> {
        if address < 16 { Some(Self(address)) } else { None }
    }

    /// Makes a command that stores `data`, starting at this address.
    pub const fn with_data(self, data: &[u8]) -> Command<'_> {
        Command::Write(self, data)
    }

    /// The byte on the wire, `1100_aaaa`.
    pub const fn byte(self) -> u8 {
        0b1100_0000 | self.0
    }

    /// For an index into a chip's RAM, which is never longer than 16 bytes.
    pub(crate) const fn from_index(index: usize) -> Self {
        Self(index as u8)
    }

    pub(crate) const fn get(self) -> u8 {
        self.0
    }
}

/// Any command, as [`send`](crate::Driver::send) takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command<'a> {
    /// A display mode command.
    Mode(DisplayMode),
    /// A data setting command.
    Data(DataSetting),
    /// A display control command.
    Control(DisplayControl),
    /// An address command and its data.
    Write(Address, &'a [u8]),
}

impl From<DisplayMode> for Command<'_> {
    fn from(mode: DisplayMode) -> Self {
        Self::Mode(mode)
    }
}

impl From<DataSetting> for Command<'_> {
    fn from(setting: DataSetting) -> Self {
        Self::Data(setting)
    }
}

impl From<DisplayControl> for Command<'_> {
    fn from(control: DisplayControl) -> Self {
        Self::Control(control)
    }
}
