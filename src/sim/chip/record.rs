use super::{Rule, Transfer, Violation};

/// One thing seen in a [`Replay`](crate::sim::Replay).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Record {
    /// A transfer ended. Its violations come before it.
    Transfer(Transfer),
    /// A rule was broken.
    Violation(Violation),
    /// The capture starts inside a transfer, which is skipped.
    CutAtStart,
    /// The capture ends inside the last transfer. Its whole bytes count.
    CutAtEnd,
    /// A pulse that is far too short to be part of the traffic is in a transfer, which is
    /// skipped. [`ignoring_glitches_ns`](crate::sim::ReplayOptions::ignoring_glitches_ns) helps.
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
    /// A line has no known level, as with a simulator's `x`, where a transfer depends on it. That
    /// transfer is skipped.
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
    /// Its bytes make sense, but others may have come before them.
    MayBeCut,
    /// Pulses may be missing. That changes the bytes, but can only make the clock look slower.
    TimingOnly,
}

impl Trust {
    pub(super) fn proves(self, rule: Rule) -> bool {
        use Rule::{ClkHigh, ClkLow, ClkPeriod, ClkToStb, StbHigh};
        self == Self::Whole || matches!(rule, ClkLow | ClkHigh | ClkPeriod | ClkToStb | StbHigh)
    }
}
