use core::fmt;

/// A timing limit or a protocol rule that the firmware broke. Print it with `{}` to see what went
/// wrong and how to fix it.
///
/// Each rule is reported at most once per transfer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Violation {
    pub(crate) at_ns: u64,
    pub(crate) rule: Rule,
    pub(crate) shortfall: Option<Shortfall>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shortfall {
    pub(crate) measured_ns: u64,
    pub(crate) limit_ns: u64,
}

impl Violation {
    /// When it happened.
    pub fn at_ns(&self) -> u64 {
        self.at_ns
    }

    /// The rule that was broken.
    pub fn rule(&self) -> Rule {
        self.rule
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (fault, remedy) = self.rule.words();
        f.write_str(fault)?;
        if let Some(Shortfall { measured_ns, limit_ns }) = self.shortfall {
            write!(f, " ({measured_ns} ns, needs {limit_ns} ns)")?;
        }
        write!(f, ": {remedy}")
    }
}

/// Includes the advice, so that a failed assertion says what to fix.
impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {} ns: {self}", self.rule, self.at_ns)
    }
}

macro_rules! rules {
    ($($name:ident $fault:literal $remedy:literal,)*) => {
        /// The rule that a [`Violation`] broke.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = concat!($fault, ".")] $name,)*
        }

        impl Rule {
            fn words(self) -> (&'static str, &'static str) {
                match self {
                    $(Self::$name => ($fault, $remedy),)*
                }
            }
        }
    };
}

rules! {
    PowerUp "A command came too soon after power-up"
        "wait longer before the first command",
    ClkLow "CLK was low too briefly"
        "lengthen the half-period, or use a delay that never returns early",
    ClkHigh "CLK was high too briefly"
        "lengthen the half-period, or use a delay that never returns early",
    ClkPeriod "CLK ran too fast"
        "slow CLK to 1 MHz or less",
    DioSetup "DIO changed too soon before CLK rose"
        "set DIO as CLK falls, then wait",
    DioHold "DIO changed too soon after CLK rose"
        "change DIO only after CLK has fallen",
    ClkToStb "STB rose too soon after the last clock"
        "wait longer before raising STB",
    StbHigh "STB was high too briefly"
        "wait longer between transfers",
    Twait "The key reply was clocked too soon after the read command"
        "wait before the first reply clock",
    DioRising "DIO was read while its pull-up was still raising it"
        "lengthen the half-period, or fit a stronger pull-up",
    SampledEarly "DIO was read before the chip's output was valid"
        "read DIO after CLK rises",
    DioHeld "DIO was held low during a key reply"
        "set DIO high after the read command, so that the chip can drive it",
    PartialByte "STB rose in the middle of a byte, which was dropped"
        "send whole bytes",
    UnknownCommand "A data setting had bit 0 set"
        "use 0x40 or 0x44 to write and 0x42 to read, sent LSB first",
    UnsupportedMode "The chip has no such display mode"
        "check which chip this is",
    TestMode "A data setting turned the factory test mode on"
        "clear bit 3 of the data setting",
    UnexpectedData "Data followed a command that takes none"
        "raise STB between commands",
    WriteNotSelected "RAM data came while key reading was selected, and was dropped"
        "send 0x40 or 0x44 after each key read",
    FixedAddress "Several bytes went to one fixed address"
        "send an address with each byte, or select auto-increment with 0x40",
    PastEndOfRam "Data went past the end of RAM, and was dropped"
        "send fewer bytes, or check which chip this is",
    UndefinedRam
        "The display came on with RAM that was not written since power-up or a change of mode"
        "clear all of RAM first, after setting the mode",
    NoKeys "Keys were read from a chip that has none"
        "check which chip this is",
    ReplyLength "More key bytes were read than the chip has"
        "read at most one byte for every two KS lines",
    ModeNotSet "The display came on while the chip scanned grids that it has no pins for"
        "send the display mode first",
}
