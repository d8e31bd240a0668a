//! Tests whether times can all be those of evenly spaced samples.

use crate::sim::capture::change::Change;

/// Rounding a time to nanoseconds moves it by half of one. The rest allows for floating point.
const HALF_NS: f64 = 0.55;

#[derive(Clone, Copy, Debug)]
pub(super) struct Time {
    pub(super) at_ns: u64,
    tick_ns: u64,
}

impl Time {
    pub(super) fn of(change: &Change) -> Self {
        Self { at_ns: change.at_ns, tick_ns: change.tick_ns }
    }

    /// How far from its sample the file's rounding may have put it.
    fn doubt_ns(self) -> f64 {
        if self.tick_ns == 1 { HALF_NS } else { self.tick_ns as f64 / 2.0 + HALF_NS }
    }
}

/// Evenly spaced marks that fit every time so far.
#[derive(Debug)]
pub(super) struct Ruler {
    pub(super) period_ns: f64,
    start_ns: u64,
    /// How far from `start_ns` a mark can still be.
    least_offset_ns: f64,
    most_offset_ns: f64,
}

impl Ruler {
    pub(super) fn fit(times: &[Time], period_ns: f64) -> Option<Self> {
        let start_ns = times.iter().min_by_key(|time| time.tick_ns)?.at_ns;
        Self::fit_from(start_ns, times, period_ns)
    }

    /// Tries the rates that people choose, from 1 kHz up.
    pub(super) fn coarsest_round(times: &[Time], shorter_than_ns: f64) -> Option<Self> {
        let finest = times.iter().min_by_key(|time| time.tick_ns)?;
        // Any times at all fit a period that is not well above their rounding.
        let shortest_ns = 4.6 * finest.doubt_ns();
        // Three digits, or what halving gives, as in 3.125 MHz.
        let digits = (10_000..100_000_u32).step_by(25).filter(|n| n % 100 == 0 || n % 3_125 == 0);
        let rates = (-1..5).flat_map(|power| digits.clone().map(move |n| (n, power)));
        rates
            .map(|(digits, power)| 10_f64.powi(9 - power) / f64::from(digits))
            .skip_while(|&period_ns| period_ns >= shorter_than_ns)
            .take_while(|&period_ns| period_ns >= shortest_ns)
            .find_map(|period_ns| Self::fit_from(finest.at_ns, times, period_ns))
    }

    /// False if `time` cannot be on a mark.
    pub(super) fn take(&mut self, time: Time) -> bool {
        if 4.0 * time.doubt_ns() >= self.period_ns {
            return true;
        }
        let since_ns = time.at_ns.wrapping_sub(self.start_ns) as i64 as f64;
        let offset_ns = since_ns - (since_ns / self.period_ns).round() * self.period_ns;
        self.least_offset_ns = self.least_offset_ns.max(offset_ns - time.doubt_ns());
        self.most_offset_ns = self.most_offset_ns.min(offset_ns + time.doubt_ns());
        self.least_offset_ns <= self.most_offset_ns
    }

    fn fit_from(start_ns: u64, times: &[Time], period_ns: f64) -> Option<Self> {
        let (least_offset_ns, most_offset_ns) = (-period_ns, period_ns);
        let mut ruler = Self { period_ns, start_ns, least_offset_ns, most_offset_ns };
        times.iter().rev().all(|&time| ruler.take(time)).then_some(ruler)
    }
}
