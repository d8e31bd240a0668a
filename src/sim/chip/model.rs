//! The simulator's own tables. They share nothing with `chip`, so that the two can disagree.

use core::fmt;
use core::str::FromStr;

/// What the datasheets say of one chip.
#[derive(Debug)]
pub(crate) struct Datasheet {
    pub(crate) ram_bytes: usize,
    /// From the fewest grids to the most, which is the power-on mode.
    pub(crate) modes: &'static [Mode],
    pub(crate) ks_lines: u8,
    /// Each K pin, with its bit in a reply byte for the odd and for the even KS line.
    pub(crate) k_lines: &'static [(u8, [u8; 2])],
    pub(crate) clk_pulse_ns: u64,
    pub(crate) twait_ns: u64,
}

impl Datasheet {
    pub(crate) fn power_on_mode(&self) -> Option<&'static Mode> {
        self.modes.last()
    }

    pub(crate) fn reply_bytes(&self) -> usize {
        self.ks_lines.div_ceil(2).into()
    }

    /// The byte and the mask of a key in the reply.
    pub(crate) fn key_bit(&self, ks: u8, k: u8) -> Option<(usize, u8)> {
        let (_, [odd, even]) = self.k_lines.iter().find(|line| line.0 == k)?;
        let bit = if ks % 2 == 1 { odd } else { even };
        (1..=self.ks_lines).contains(&ks).then(|| (usize::from(ks - 1) / 2, 1 << bit))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode {
    /// `None` on a chip with no mode command.
    pub(crate) code: Option<u8>,
    pub(crate) grids: u8,
    /// The bits of a grid that reach a pin.
    pub(crate) pins: u16,
}

const fn mode(code: u8, grids: u8, pins: u16) -> Mode {
    Mode { code: Some(code), grids, pins }
}

const CD1628: Datasheet = Datasheet {
    ram_bytes: 14,
    modes: &[mode(0, 4, 0x3BFF), mode(1, 5, 0x1BFF), mode(2, 6, 0x0BFF), mode(3, 7, 0x03FF)],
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
const TM1620: Datasheet = Datasheet {
    ram_bytes: 12,
    modes: &[mode(0, 4, 0x30FF), mode(1, 5, 0x10FF), mode(2, 6, 0x00FF)],
    ks_lines: 0,
    k_lines: &[],
    clk_pulse_ns: 500,
    twait_ns: 1_000,
};
const ET1629C: Datasheet = Datasheet {
    ram_bytes: 16,
    modes: &[Mode { code: None, grids: 8, pins: 0x7FFF }],
    ks_lines: 8,
    k_lines: &[(0, [3, 7])],
    clk_pulse_ns: 400,
    twait_ns: 1_000,
};
const TM1638: Datasheet = Datasheet {
    modes: &[Mode { code: None, grids: 8, pins: 0x03FF }],
    k_lines: &[(3, [0, 4]), (2, [1, 5]), (1, [2, 6])],
    twait_ns: 2_000,
    ..ET1629C
};
const TM1629A: Datasheet =
    Datasheet { ram_bytes: 16, modes: &[Mode { code: None, grids: 8, pins: 0xFFFF }], ..TM1620 };

macro_rules! models {
    ($($variant:ident $name:literal $datasheet:ident,)*) => {
        /// Which chip to simulate. It parses from, and displays as, its part number.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Model {
            $(#[doc = $name] $variant,)*
        }

        impl Model {
            const ALL: &[Self] = &[$(Self::$variant),*];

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
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Model {
    type Err = UnknownModel;

    fn from_str(name: &str) -> Result<Self, UnknownModel> {
        let mut models = Self::ALL.iter().copied();
        models.find(|model| model.name().eq_ignore_ascii_case(name)).ok_or(UnknownModel)
    }
}

/// No [`Model`] has that part number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownModel;

impl fmt::Display for UnknownModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown chip; choose one of")?;
        Model::ALL.iter().try_for_each(|model| write!(f, " {model}"))
    }
}

impl core::error::Error for UnknownModel {}
