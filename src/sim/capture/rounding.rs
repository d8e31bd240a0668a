//! Decides whether rounded times can explain a limit that is missed by one unit of time.
//!
//! A file in units of 100 ns may be a capture at 10 MHz. It may also be a capture at 12 MHz whose
//! times were rounded. In the first, a pulse of 300 ns breaks a limit of 400 ns. In the second, a
//! legal pulse of 400 ns can be written as 300 ns.
//!
//! The pulses are really too short if both of these hold:
//!
//! - They are short often. Rounding by chance leaves many pulses at 400 ns, and it makes as many
//!   too long as too short.
//! - They are short wherever they start. At 12 MHz the rounding repeats every five units, and it
//!   cannot shorten a pulse at all five places. A clock that keeps step with the analyser can be
//!   shortened every time, but only because it keeps to the same places.

use std::collections::BTreeSet;
use std::vec::Vec;

use super::change::{CLK, Change, pulses};
use super::raw::RawTransfer;
use crate::sim::chip::{CLK_PERIOD_NS, Model, SETUP_AND_HOLD_NS, STB_GAP_NS};

/// Chance can round fewer runs than this, or the runs of one transfer, all the same way.
const FEWEST_SHORT_RUNS: usize = 5;
const FEWEST_SHORT_TRANSFERS: usize = 2;
/// Chance can give this many more short runs than long runs, as both are rare.
const CHANCE_EXCESS_OF_SHORT_RUNS: usize = 20;
/// A legal run that is near the limit outweighs this many short runs.
const WEIGHT_OF_A_LEGAL_RUN: usize = 3;
/// At the usual sample rates, the rounding repeats after one of these numbers of units. With units
/// of 100 ns, that is 3 at 16.67 MHz, 4 at 12.5 MHz and 5 at 8, 12, 16 or 24 MHz.
const PATTERN_LENGTHS: [u64; 3] = [3, 4, 5];
/// Every pattern repeats after this many units.
const COMMON_LENGTH: u64 = 60;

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

    /// Whether some limit is missed in a way that rounding cannot explain.
    pub(super) fn is_ruled_out(&self) -> bool {
        self.limits().any(Limit::is_really_missed)
    }

    /// Whether some time is too short as it is written, but rounding may be the cause.
    pub(super) fn excuses_a_time(&self) -> bool {
        !self.is_ruled_out() && self.limits().any(|limit| !limit.short_places.is_empty())
    }

    /// Whether rounding may be the cause only if the bus keeps step with the analyser.
    pub(super) fn excuses_many_times(&self) -> bool {
        !self.is_ruled_out() && self.limits().any(Limit::is_often_missed)
    }

    fn limits(&self) -> impl Iterator<Item = &Limit> {
        let Self { clk_low, clk_high, clk_period, twait, dio_setup, clk_to_stb, stb_high, .. } =
            self;
        [clk_low, clk_high, clk_period, twait, dio_setup, clk_to_stb, stb_high].into_iter()
    }
}

/// A limit, and how often the capture came close to it.
///
/// A steady clock can be rounded the same way many times in a row. So equal times that follow each
/// other in a transfer count once, as a run.
#[derive(Debug, Default)]
struct Limit {
    least_ns: u64,
    least_units: u64,
    runs_at_the_limit: usize,
    /// Runs that are one or two units above the limit.
    long_runs: usize,
    /// Runs that are one unit too short, and the transfers that have such a run.
    short_runs: usize,
    short_transfers: usize,
    is_last_run_short: bool,
    /// Transfers that have a run at the limit, and no short run.
    transfers_at_the_limit: usize,
    /// Where the short times start, in units, modulo [`COMMON_LENGTH`].
    short_places: BTreeSet<u64>,
}

impl Limit {
    fn new(least_ns: u64) -> Self {
        Self { least_ns, ..Self::default() }
    }

    /// Takes the start and the end of each time that this limit applies to in one transfer.
    fn observe<'a>(&mut self, times: impl IntoIterator<Item = [&'a Change; 2]>, unit_ns: u64) {
        let least_ns = self.least_ns;
        let is_short = |ns: u64| ns.saturating_add(unit_ns) == least_ns;
        let is_long = |ns: u64| ns > least_ns && (ns - least_ns) / unit_ns <= 2;
        let mut runs = Vec::new();
        for [start, end] in times {
            let ns = end.ns_since(start);
            if is_short(ns) {
                self.least_units = least_ns / unit_ns;
                self.short_places.insert(start.at_ns / unit_ns % COMMON_LENGTH);
            }
            runs.push(ns);
        }
        runs.dedup();
        let short_before = self.short_runs;
        for &ns in &runs {
            // Rounding can take a unit from one time and give it to the next, over and over.
            let gives_back = self.is_last_run_short && ns == least_ns.saturating_add(unit_ns);
            self.is_last_run_short = is_short(ns);
            self.short_runs = self.short_runs + usize::from(is_short(ns)) - usize::from(gives_back);
        }
        let has_short = self.short_runs > short_before;
        let at_the_limit = runs.iter().filter(|&&ns| ns == least_ns).count();
        self.runs_at_the_limit += at_the_limit;
        self.transfers_at_the_limit += usize::from(at_the_limit > 0 && !has_short);
        self.long_runs += runs.iter().filter(|&&ns| is_long(ns)).count();
        self.short_transfers += usize::from(has_short);
    }

    fn is_really_missed(&self) -> bool {
        self.is_often_missed()
            && PATTERN_LENGTHS.into_iter().all(|length| self.rules_out_pattern(length))
    }

    fn is_often_missed(&self) -> bool {
        self.short_transfers >= FEWEST_SHORT_TRANSFERS
            && (self.is_mostly_missed() || self.is_missed_on_average())
    }

    fn is_mostly_missed(&self) -> bool {
        self.short_runs >= FEWEST_SHORT_RUNS + WEIGHT_OF_A_LEGAL_RUN * self.runs_at_the_limit
    }

    /// A pulse of 350 ns is written as 300 ns or 400 ns in every transfer, and never as 500 ns.
    fn is_missed_on_average(&self) -> bool {
        self.short_runs >= CHANCE_EXCESS_OF_SHORT_RUNS + WEIGHT_OF_A_LEGAL_RUN * self.long_runs
            && self.short_transfers > self.transfers_at_the_limit
    }

    /// Whether no rounding that repeats every `length` units can give all of the short times.
    fn rules_out_pattern(&self, length: u64) -> bool {
        let is_missed_at = |place| self.short_places.iter().any(|it| it % length == place);
        // Both ends of a whole number of patterns are rounded alike, so no place shortens it.
        self.least_units % length == 0 || (0..length).all(is_missed_at)
    }
}
