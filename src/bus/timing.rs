use super::pause::Pause;

/// How fast a bit-banged bus runs.
///
/// ```
/// use ht1628::Timing;
///
/// // Write at 250 kHz, and give a weak pull-up time during key reads.
/// const TIMING: Timing = Timing::from_half_period_ns(2_000).with_read_half_period_ns(10_000);
/// ```
///
/// A *half-period* is the time for which CLK stays low, or high, in each clock. The driver also
/// waits when STB changes and before a key reply. Those waits grow with the half-periods, and are
/// always long enough for every supported chip.
///
/// Prefer whole microseconds. The driver then calls your HAL's `delay_us`, and more HALs get that
/// right than `delay_ns`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    pub(super) write_half_period: Pause,
    pub(super) read_half_period: Pause,
    /// The wait between the read command's last half-period and the reply's first. The datasheets'
    /// twait is this wait plus that last half-period.
    pub(super) before_reply: Pause,
    /// From the end of a transfer's last half-period to STB rising.
    pub(super) before_stb_rises: Pause,
    pub(super) stb_high: Pause,
}

impl Timing {
    /// 100 kHz. It works with the datasheets' circuits, which have up to 10 kΩ and 100 pF on DIO.
    /// It also works with a delay that returns 1 µs early.
    pub const DEFAULT: Self = Self::from_half_period_ns(5_000);

    /// 1 MHz, the fastest that every supported chip allows. It needs a delay that never returns
    /// early, and a DIO that rises within 400 ns.
    pub const DATASHEET: Self = Self::from_half_period_ns(500);

    const STB_GAP_NS: u32 = 1_000;
    const BEFORE_REPLY_NS: u32 = 2_000;

    /// CLK stays low for `ns`, then high for `ns`, in writes and reads.
    ///
    /// Less than 500 ns is too fast for the chips, unless your pins are slow enough to add the
    /// rest. A time above 32 µs is rounded up to whole microseconds. The longest time is 32 ms.
    pub const fn from_half_period_ns(ns: u32) -> Self {
        Self::new(ns, ns)
    }

    /// Sets the half-period for key replies only. Writes keep their speed.
    #[must_use]
    pub const fn with_read_half_period_ns(self, ns: u32) -> Self {
        Self::new(self.write_half_period.as_ns(), ns)
    }

    const fn new(write_ns: u32, read_ns: u32) -> Self {
        let before_stb_rises_ns = max(
            Self::STB_GAP_NS.saturating_sub(write_ns),
            Self::STB_GAP_NS.saturating_sub(read_ns),
        );
        Self {
            write_half_period: Pause::from_ns(write_ns),
            read_half_period: Pause::from_ns(read_ns),
            before_reply: Pause::from_ns(max(
                Self::BEFORE_REPLY_NS.saturating_sub(write_ns),
                read_ns,
            )),
            before_stb_rises: Pause::from_ns(before_stb_rises_ns),
            stb_high: Pause::from_ns(max(Self::STB_GAP_NS, write_ns)),
        }
    }
}

impl Default for Timing {
    fn default() -> Self {
        Self::DEFAULT
    }
}

const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
