//! The simulator's own tables of chip facts. They are kept apart from the driver's tables in
//! `crate::chip`, so that a test can find a mistake in either.

use core::fmt;
use core::str::FromStr;

use crate::chip::type_name_for;

/// What the datasheets say of one chip.
#[derive(Debug)]
pub(crate) struct Datasheet {
    pub(crate) ram_bytes: usize,
    /// How many addresses after its RAM accept a byte but light nothing.
    spare_addresses: usize,
    /// From the fewest grids to the most.
    pub(crate) modes: &'static [Mode],
    /// Another code that selects the last of `modes`.
    second_code: Option<u8>,
    /// The mode at power-on, if that is not the last of `modes`.
    power_on: Option<&'static Mode>,
    first_ks: u8,
    /// The number of its last KS pin, or 0 if it has no keys.
    pub(crate) ks_lines: u8,
    /// Each K pin, with its bit in a reply byte for the odd and for the even KS line.
    pub(crate) k_lines: &'static [(u8, [u8; 2])],
    pub(crate) clk_pulse_ns: u64,
    pub(crate) twait_ns: u64,
}

impl Datasheet {
    /// How many addresses may be written.
    pub(crate) fn addresses(&self) -> usize {
        self.ram_bytes + self.spare_addresses
    }

    /// The mode that a display mode command selects.
    pub(crate) fn mode(&self, code: u8) -> Option<Mode> {
        let listed = self.modes.iter().find(|mode| mode.code == Some(code));
        listed.or(self.modes.last().filter(|_| self.second_code == Some(code))).copied()
    }

    pub(crate) fn power_on_mode(&self) -> Option<&'static Mode> {
        self.power_on.or(self.modes.last())
    }

    pub(crate) fn reply_bytes(&self) -> usize {
        self.ks_lines.div_ceil(2).into()
    }

    /// The byte and the mask of a key in the reply.
    pub(crate) fn key_bit(&self, ks: u8, k: u8) -> Option<(usize, u8)> {
        let (_, [odd, even]) = self.k_lines.iter().find(|line| line.0 == k)?;
        let bit = if ks % 2 == 1 { odd } else { even };
        (self.first_ks..=self.ks_lines).contains(&ks).then(|| (usize::from(ks - 1) / 2, 1 << bit))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode {
    /// `None` if no command selects it.
    pub(crate) code: Option<u8>,
    pub(crate) grids: u8,
    /// The bits of a grid that reach a pin.
    pub(crate) pins: u16,
}

const fn mode(code: u8, grids: u8, pins: u16) -> Mode {
    Mode { code: Some(code), grids, pins }
}

const fn without_command(grids: u8, pins: u16) -> Mode {
    Mode { code: None, grids, pins }
}

const CD1628: Datasheet = Datasheet {
    ram_bytes: 14,
    spare_addresses: 0,
    modes: &[mode(0, 4, 0x3BFF), mode(1, 5, 0x1BFF), mode(2, 6, 0x0BFF), mode(3, 7, 0x03FF)],
    second_code: None,
    power_on: None,
    first_ks: 1,
    ks_lines: 10,
    k_lines: &[(1, [0, 3]), (2, [1, 4])],
    clk_pulse_ns: 400,
    twait_ns: 1_000,
};
const HT1628: Datasheet = Datasheet {
    modes: &[mode(0, 4, 0x1FFF), mode(1, 5, 0x0FFF), mode(2, 6, 0x07FF), mode(3, 7, 0x03FF)],
    ..CD1628
};
const SC1628D: Datasheet = Datasheet { modes: &[mode(2, 6, 0x0BFF), mode(3, 7, 0x03FF)], ..CD1628 };
const TM1628: Datasheet = Datasheet { clk_pulse_ns: 500, twait_ns: 2_000, ..CD1628 };
const FD628: Datasheet = Datasheet { clk_pulse_ns: 500, ..CD1628 };
const PT6961: Datasheet = Datasheet {
    modes: &[mode(2, 6, 0x0FFF), mode(3, 7, 0x07FF)],
    k_lines: &[(1, [0, 3]), (2, [1, 4]), (3, [2, 5])],
    ..CD1628
};
const TM1618: Datasheet = Datasheet {
    modes: &[mode(0, 4, 0x381F), mode(1, 5, 0x181F), mode(2, 6, 0x081F), mode(3, 7, 0x001F)],
    ks_lines: 5,
    k_lines: &[(2, [1, 4])],
    ..CD1628
};
const TM1620B: Datasheet = Datasheet {
    modes: &[mode(0, 4, 0x383F), mode(1, 5, 0x183F), mode(2, 6, 0x083F), mode(3, 7, 0x003F)],
    ks_lines: 6,
    ..TM1618
};
const TM1620: Datasheet = Datasheet {
    ram_bytes: 12,
    modes: &[mode(0, 4, 0x30FF), mode(1, 5, 0x10FF), mode(2, 6, 0x00FF)],
    ks_lines: 0,
    k_lines: &[],
    clk_pulse_ns: 500,
    ..CD1628
};
const ET1629C: Datasheet = Datasheet {
    ram_bytes: 16,
    modes: &[without_command(8, 0x7FFF)],
    ks_lines: 8,
    k_lines: &[(0, [3, 7])],
    ..CD1628
};
const TM1638: Datasheet = Datasheet {
    modes: &[without_command(8, 0x03FF)],
    k_lines: &[(3, [0, 4]), (2, [1, 5]), (1, [2, 6])],
    twait_ns: 2_000,
    ..ET1629C
};
const TM1629A: Datasheet =
    Datasheet { ram_bytes: 16, modes: &[without_command(8, 0xFFFF)], ..TM1620 };
const FD620: Datasheet = Datasheet {
    ram_bytes: 10,
    modes: &[mode(0, 4, 0x207F), mode(1, 5, 0x007F)],
    power_on: Some(&mode(0, 4, 0x207F)),
    ks_lines: 7,
    k_lines: &[(1, [0, 3])],
    ..CD1628
};
/// K0 stands for the pin that this chip calls K4. The reply bits of that pin are inferred.
const PT6958: Datasheet = Datasheet {
    ram_bytes: 10,
    modes: &[without_command(5, 0x03FF)],
    ks_lines: 6,
    k_lines: &[(1, [0, 4]), (2, [1, 5]), (3, [2, 6]), (0, [3, 7])],
    ..CD1628
};
/// This chip has RAM at addresses 0, 2, 4 and 6. Its datasheet writes 14 bytes, with 0 at the other
/// addresses.
const TM1616: Datasheet = Datasheet {
    ram_bytes: 8,
    spare_addresses: 6,
    modes: &[mode(0, 4, 0x007F)],
    power_on: Some(&without_command(7, 0x007F)),
    ks_lines: 0,
    k_lines: &[],
    ..CD1628
};
const TM1623: Datasheet = Datasheet {
    modes: &[mode(0, 4, 0x3FFF), mode(1, 5, 0x1FFF), mode(2, 6, 0x0FFF), mode(3, 7, 0x07FF)],
    ..PT6961
};
const TM1624: Datasheet = Datasheet { ks_lines: 0, k_lines: &[], ..TM1623 };
const TM1629: Datasheet = Datasheet {
    modes: &[without_command(8, 0xFFFF)],
    k_lines: &[(3, [0, 4]), (2, [1, 5]), (1, [2, 6]), (0, [3, 7])],
    ..ET1629C
};
/// For five grids, the datasheet gives mode code 3, but other drivers send code 1. The model
/// accepts both.
const TM1630: Datasheet = Datasheet {
    ram_bytes: 10,
    modes: &[mode(0, 4, 0x20FE), mode(1, 5, 0x00FE)],
    second_code: Some(3),
    first_ks: 2,
    ks_lines: 8,
    k_lines: &[(2, [1, 4])],
    ..TM1628
};
const TM1639: Datasheet = Datasheet {
    modes: &[without_command(8, 0x0F0F)],
    ks_lines: 4,
    k_lines: &[(1, [2, 6]), (0, [3, 7])],
    ..TM1638
};

macro_rules! models {
    ($($variant:ident $name:literal $datasheet:ident,)*) => {
        /// Which chip to simulate. It prints as its part number, and you can parse it from a part
        /// number.
        ///
        /// Parsing ignores letter case, spaces and hyphens. It also accepts the numbers of parts
        /// that work like one of these, so `"SM1628C"` gives the TM1628.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Model {
            $(#[doc = $name] $variant,)*
        }

        impl Model {
            /// Every chip that can be simulated.
            pub fn all() -> impl Iterator<Item = Self> {
                [$(Self::$variant),*].into_iter()
            }

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub(crate) fn datasheet(self) -> &'static Datasheet {
                match self {
                    $(Self::$variant => &$datasheet,)*
                }
            }
        }
    };
}

// Add a new model at the end. Users can cast a `Model` to a number, which must not change.
models! {
    Ht1628 "HT1628" HT1628,
    Cd1628 "CD1628" CD1628,
    Tt1628 "TT1628" CD1628,
    Tt1668 "TT1668" CD1628,
    Sc1628d "SC1628D" SC1628D,
    Et1629c "ET1629C" ET1629C,
    Tm1628 "TM1628" TM1628,
    Pt6964 "PT6964" CD1628,
    Fd628 "FD628" FD628,
    Aip1628 "AiP1628" CD1628,
    Tm1668 "TM1668" CD1628,
    Pt6961 "PT6961" PT6961,
    Tm1618 "TM1618" TM1618,
    Tm1620 "TM1620" TM1620,
    Tm1638 "TM1638" TM1638,
    Tm1629a "TM1629A" TM1629A,
    Tm1629c "TM1629C" ET1629C,
    Aip1618 "AiP1618" TM1618,
    Aip1668 "AiP1668" CD1628,
    Cs1694 "CS1694" SC1628D,
    Fd620 "FD620" FD620,
    Pt6958 "PT6958" PT6958,
    Tm1616 "TM1616" TM1616,
    Tm1623 "TM1623" TM1623,
    Tm1624 "TM1624" TM1624,
    Tm1629 "TM1629" TM1629,
    Tm1630 "TM1630" TM1630,
    Tm1639 "TM1639" TM1639,
    Tm1620b "TM1620B" TM1620B,
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Model {
    type Err = UnknownModel;

    fn from_str(part_number: &str) -> Result<Self, UnknownModel> {
        let name = type_name_for(part_number).ok_or(UnknownModel)?;
        Self::all().find(|model| model.name().eq_ignore_ascii_case(name)).ok_or(UnknownModel)
    }
}

/// The error from parsing a part number that no [`Model`] has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownModel;

impl fmt::Display for UnknownModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown chip; choose one of")?;
        Model::all().try_for_each(|model| write!(f, " {model}"))
    }
}

impl core::error::Error for UnknownModel {}
