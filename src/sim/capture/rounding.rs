//! Decides whether rounded times can explain a limit that is missed by one unit of time.
//!
//! A file in units of 100 ns may be a capture at 10 MHz. It may also be a capture at 12 MHz whose
//! times were rounded. In the first, a pulse of 300 ns breaks a limit of 400 ns. In the second, a
//! legal pulse of 400 ns can be written as 300 ns.
//!
//! Rounding does that to about one pulse in four at most, and leaves most of the others at 400 ns.
//! So if a capture has many pulses of 300 ns and few of 400 ns, the pulses really are too short.

use std::vec::Vec;

use super::change::{CLK, Change, pulses};
use super::raw::RawTransfer;
use crate::sim::chip::{Model, SETUP_AND_HOLD_NS, STB_GAP_NS};

const CLK_PERIOD_NS: u64 = 1_000;
/// Chance can round fewer runs than this, or the runs of one transfer, all the same way.
const FEWEST_SHORT_RUNS: usize = 5;
const FEWEST_SHORT_TRANSFERS: usize = 2;
/// A run that is just at the limit outweighs this many short runs.
const WEIGHT_OF_A_RUN_AT_THE_LIMIT: usize = 3;

#[derive(Debug)]
pub(super) struct Rounding {
    clk_low: Limit,
    clk_high: Limit,
    clk_period: Limit,
    twait: Limit,
    dio_setup: Limit,
    clk_to_stb: Limit,
    stb_high: Limit,
    last_end: Option<Change>,
}

impl Rounding {
    pub(super) fn new(model: Model) -> Self {
        let datasheet = model.datasheet();
        Self {
            clk_low: Limit::new(datasheet.clk_pulse_ns),
            clk_high: Limit::new(datasheet.clk_pulse_ns),
            clk_period: Limit::new(CLK_PERIOD_NS),
            twait: Limit::new(datasheet.twait_ns),
            dio_setup: Limit::new(SETUP_AND_HOLD_NS),
            clk_to_stb: Limit::new(STB_GAP_NS),
            stb_high: Limit::new(STB_GAP_NS),
            last_end: None,
        }
    }

    pub(super) fn observe(&mut self, raw: &RawTransfer) {
        let may_be_rounded = raw.margin_ns > raw.resolution_ns;
        if !may_be_rounded || raw.selected().is_empty() {
            return;
        }
        let unit_ns = raw.resolution_ns;
        let clock_pulses =
            |high| pulses(raw.selected(), CLK).filter(move |[start, _]| start.level == Some(high));
        let clocks: Vec<_> = raw.latches().map(|latch| latch.clock).collect();
        let periods = clocks.iter().zip(clocks.iter().skip(1)).map(|(one, next)| [*one, *next]);
        let wait_for_reply = clock_pulses(true).nth(7).filter(|_| raw.bits.is_reply(8));
        let host_bits = raw.latches().take(raw.bits.sent_by_host());
        let setups = host_bits.filter_map(|latch| Some([latch.data?, latch.clock]));
        let end = raw.changes.last().filter(|_| raw.has_end);
        let to_end = clocks.last().copied().zip(end);
        let gap = self.last_end.as_ref().zip(raw.selected().first());

        self.clk_low.observe(clock_pulses(false), unit_ns);
        self.clk_high.observe(clock_pulses(true), unit_ns);
        self.clk_period.observe(periods, unit_ns);
        self.twait.observe(wait_for_reply, unit_ns);
        self.dio_setup.observe(setups, unit_ns);
        self.clk_to_stb.observe(to_end.map(Into::into), unit_ns);
        self.stb_high.observe(gap.map(Into::into), unit_ns);
        self.last_end = end.copied();
    }

    /// Whether some limit is missed too often for rounding to be the cause.
    pub(super) fn is_ruled_out(&self) -> bool {
        let Self { clk_low, clk_high, clk_period, twait, dio_setup, clk_to_stb, stb_high, .. } =
            self;
        let limits = [clk_low, clk_high, clk_period, twait, dio_setup, clk_to_stb, stb_high];
        limits.into_iter().any(Limit::is_really_missed)
    }
}

/// A limit, and how often the capture came close to it.
///
/// A steady clock can be rounded the same way many times in a row. So equal times that follow each
/// other in a transfer count once, as a run.
#[derive(Debug, Default)]
struct Limit {
    least_ns: u64,
    runs_at_the_limit: usize,
    /// Runs that are one unit too short, and the transfers that have such a run.
    short_runs: usize,
    short_transfers: usize,
}

impl Limit {
    fn new(least_ns: u64) -> Self {
        Self { least_ns, ..Self::default() }
    }

    /// Takes the start and the end of each time that this limit applies to in one transfer.
    fn observe<'a>(&mut self, times: impl IntoIterator<Item = [&'a Change; 2]>, unit_ns: u64) {
        let mut runs: Vec<_> = times.into_iter().map(|[start, end]| end.ns_since(start)).collect();
        runs.dedup();
        let is_short = |ns: u64| ns.saturating_add(unit_ns) == self.least_ns;
        let is_long = |ns: u64| ns == self.least_ns.saturating_add(unit_ns);
        // Rounding can take a unit from one time and give it to the next, over and over.
        let given_back = runs
            .iter()
            .zip(runs.iter().skip(1))
            .filter(|(one, next)| is_short(**one) && is_long(**next));
        let short = runs.iter().filter(|&&ns| is_short(ns)).count() - given_back.count();
        self.runs_at_the_limit += runs.iter().filter(|&&ns| ns == self.least_ns).count();
        self.short_runs += short;
        self.short_transfers += usize::from(short > 0);
    }

    fn is_really_missed(&self) -> bool {
        let outweighed = WEIGHT_OF_A_RUN_AT_THE_LIMIT * self.runs_at_the_limit;
        self.short_runs >= FEWEST_SHORT_RUNS + outweighed
            && self.short_transfers >= FEWEST_SHORT_TRANSFERS
    }
}
