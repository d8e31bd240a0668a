use vcd::TimescaleUnit;

const NS_PER_SECOND: u64 = 1_000_000_000;

/// A file's unit of time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timescale {
    /// A tick lasts `ns / divisor` nanoseconds.
    ns: u64,
    divisor: u64,
}

impl Timescale {
    /// `None` for a unit of zero.
    pub(super) fn new(count: u32, unit: TimescaleUnit) -> Option<Self> {
        let ns = u64::from(count) * (NS_PER_SECOND / unit.divisor()).max(1);
        (count > 0).then_some(Self { ns, divisor: (unit.divisor() / NS_PER_SECOND).max(1) })
    }

    /// `None` after some 584 years.
    pub(super) fn to_ns(self, ticks: u64) -> Option<u64> {
        (u128::from(ticks) * u128::from(self.ns) / u128::from(self.divisor)).try_into().ok()
    }

    /// At least 1.
    pub(crate) fn tick_ns(self) -> u64 {
        (self.ns / self.divisor).max(1)
    }
}
