use embedded_hal::delay::DelayNs as BlockingDelayNs;
use embedded_hal_async::delay::DelayNs;

/// Waits of this length or more yield.
const LONG_WAIT_US: u32 = 100;

/// An async delay that blocks for waits under 100 µs, and yields for longer ones (feature `async`).
///
/// A half-period of the clock is too short for other tasks to use. A bus that yields in every
/// half-period is slower, and saves no CPU time. With this delay, a transfer runs without yielding,
/// as on the blocking driver. Other tasks still run during the wait for power-up.
///
/// So `step` may never yield, unless the lines are shared. A loop that calls `step` must also await
/// something else, such as a ticker, or other tasks will not run.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628).pins();
/// use ht1628::{Ht1628, bus::HybridDelay};
///
/// // embassy-time's `Delay` can be both: `HybridDelay::new(Delay, Delay)`.
/// let delay = HybridDelay::new(delay.clone(), delay);
/// let chip = Ht1628::new(stb, clk, dio, delay).into_async();
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct HybridDelay<SHORT, LONG> {
    short: SHORT,
    long: LONG,
}

impl<SHORT, LONG> HybridDelay<SHORT, LONG> {
    /// Takes a blocking delay for short waits, and an async one for long waits.
    pub const fn new(short: SHORT, long: LONG) -> Self {
        Self { short, long }
    }

    /// Gives the delays back.
    pub fn release(self) -> (SHORT, LONG) {
        (self.short, self.long)
    }
}

// Each unit is passed on as it came, because some HALs get `delay_ns` wrong.
impl<SHORT: BlockingDelayNs, LONG: DelayNs> DelayNs for HybridDelay<SHORT, LONG> {
    async fn delay_ns(&mut self, ns: u32) {
        if ns < LONG_WAIT_US * 1_000 {
            self.short.delay_ns(ns);
        } else {
            self.long.delay_ns(ns).await;
        }
    }

    async fn delay_us(&mut self, us: u32) {
        if us < LONG_WAIT_US {
            self.short.delay_us(us);
        } else {
            self.long.delay_us(us).await;
        }
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.long.delay_ms(ms).await;
    }
}
