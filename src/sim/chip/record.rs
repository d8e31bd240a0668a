use super::{Rule, Transfer, Violation};

/// One thing that a [`Replay`](crate::sim::Replay) found in a capture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Record {
    /// A transfer ended. The records of its violations come before this record.
    Transfer(Transfer),
    /// A rule was broken.
    Violation(Violation),
    /// The capture starts in the middle of a transfer. That transfer is skipped.
    CutAtStart,
    /// The capture ends in the middle of a transfer. The complete bytes of that transfer are still
    /// used.
    CutAtEnd,
    /// A transfer has a pulse that is far too short to be real traffic. That transfer is skipped.
    /// To filter such pulses out, use
    /// [`ignoring_glitches_ns`](crate::sim::ReplayOptions::ignoring_glitches_ns).
    #[non_exhaustive]
    Glitch {
        /// `"STB"`, `"CLK"` or `"DIO"`.
        line: &'static str,
        /// When the pulse began.
        at_ns: u64,
        /// How long it lasted.
        width_ns: u64,
    },
    /// The sample rate is too low to show every pulse of a transfer, so its bytes are skipped.
    #[non_exhaustive]
    Undersampled {
        /// When STB fell.
        at_ns: u64,
    },
    /// A transfer depends on a line whose level is unknown, such as an `x` in a VCD from an HDL
    /// simulator. That transfer is skipped.
    #[non_exhaustive]
    UnknownLevel {
        /// `"STB"`, `"CLK"`, `"DIO"` or `"DOUT"`.
        line: &'static str,
        /// When the level was needed.
        at_ns: u64,
    },
}

/// How much a capture proves about a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    Whole,
    /// The transfer's bytes make sense, but the capture may have missed earlier bytes.
    MayBeCut,
    /// The capture may have missed pulses, so the bytes may be wrong. A missed pulse only makes the
    /// clock look slower, so a time that is too short is still a real violation.
    TimingOnly,
}

impl Trust {
    pub(super) fn proves(self, rule: Rule) -> bool {
        use Rule::{ClkHigh, ClkLow, ClkPeriod, ClkToStb, StbHigh};
        self == Self::Whole || matches!(rule, ClkLow | ClkHigh | ClkPeriod | ClkToStb | StbHigh)
    }
}
