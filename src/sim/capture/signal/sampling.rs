//! How finely a capture times its edges.
//!
//! Many files have a unit of time far finer than their samples, and do not give the sample rate.
//! It shows all the same, because every edge is a whole number of samples after the first.

use std::vec::Vec;

use crate::sim::capture::change::{CLK, Change, DIO, pulses};

const NS_PER_SECOND: f64 = 1e9;
/// Fewer times than this can fit a sample rate by chance.
const FEWEST_TIMES: usize = 8;
/// How many times are kept, to test another sample rate if a later edge disproves this one.
const KEPT_TIMES: usize = 256;

#[derive(Clone, Copy, Debug)]
struct Time {
    at_ns: u64,
    tick_ns: u64,
}

#[derive(Debug)]
pub(crate) struct Sampling {
    period_ns: Option<f64>,
    /// What the period was worked out from. It is empty if the period is not a guess.
    evidence: Vec<Time>,
    is_exact: bool,
}

impl Sampling {
    pub(crate) fn at_hz(hz: u64) -> Self {
        Self { period_ns: Some(NS_PER_SECOND / hz as f64), evidence: Vec::new(), is_exact: false }
    }

    /// For a simulator's waveform.
    pub(crate) fn exact() -> Self {
        Self { period_ns: None, evidence: Vec::new(), is_exact: true }
    }

    /// Takes the lowest sample rate that can explain the first changes of the bus.
    pub(crate) fn work_out(changes: &[Change]) -> Self {
        let edges = changes.iter().filter(|change| change.is_edge);
        let mut evidence: Vec<_> = edges.map(Time::of).collect();
        evidence.dedup_by_key(|time| time.at_ns);
        let step_ns = evidence.iter().zip(evidence.iter().skip(1)).map(|(a, b)| b.at_ns - a.at_ns);
        let step_ns = step_ns.fold(0, greatest_common_divisor);
        if evidence.len() < FEWEST_TIMES || is_clock_step(changes, step_ns) {
            return Self { period_ns: None, evidence: Vec::new(), is_exact: false };
        }
        let round = longest_round_period_ns(&evidence, f64::INFINITY);
        let other = wavers_by(changes, step_ns).then_some(step_ns as f64);
        evidence.truncate(KEPT_TIMES);
        let period_ns = round.into_iter().chain(other).reduce(f64::max);
        Self { period_ns, evidence, is_exact: false }
    }

    /// Gives up a guess that `change` disproves.
    pub(super) fn observe(&mut self, change: &Change) {
        let (Some(period_ns), Some(&first)) = (self.period_ns, self.evidence.first()) else {
            return;
        };
        let time = Time::of(change);
        if change.is_edge && !time.is_on_a_sample(first, period_ns) {
            self.evidence.push(time);
            self.period_ns = longest_round_period_ns(&self.evidence, period_ns);
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        self.is_exact
    }

    pub(crate) fn rate_hz(&self) -> Option<u64> {
        self.period_ns.map(|period_ns| (NS_PER_SECOND / period_ns).round() as u64)
    }

    /// How wrong the time between two edges can be, in a file with this unit of time.
    pub(crate) fn resolution_ns(&self, tick_ns: u64) -> u64 {
        let Some(period_ns) = self.period_ns else { return tick_ns };
        let whole_ns = period_ns.ceil() as u64;
        if tick_ns == 1 || period_ns % tick_ns as f64 == 0.0 {
            whole_ns.max(tick_ns)
        } else {
            // The samples' times were rounded, which adds an error of its own.
            whole_ns.saturating_add(tick_ns)
        }
    }
}

impl Time {
    fn of(change: &Change) -> Self {
        Self { at_ns: change.at_ns, tick_ns: change.tick_ns }
    }

    fn is_on_a_sample(self, first: Self, period_ns: f64) -> bool {
        let samples = self.at_ns.saturating_sub(first.at_ns) as f64 / period_ns;
        let error_ns = (samples - samples.round()).abs() * period_ns;
        error_ns < rounding_ns(self.tick_ns.max(first.tick_ns))
    }
}

/// The most that rounding to ticks, and then down to nanoseconds, can change an interval.
fn rounding_ns(tick_ns: u64) -> f64 {
    if tick_ns == 1 { 1.1 } else { tick_ns as f64 - 0.1 }
}

/// Tries the rates that people choose, from 1 kHz up.
fn longest_round_period_ns(times: &[Time], shorter_than_ns: f64) -> Option<f64> {
    let first = *times.first()?;
    // Any times at all fit a period that is not well above their rounding.
    let shortest_ns = 2.4 * rounding_ns(times.iter().map(|time| time.tick_ns).min()?);
    // Three digits, or what halving gives, as in 3.125 MHz.
    let digits = (10_000..100_000_u32).step_by(25).filter(|n| n % 100 == 0 || n % 3_125 == 0);
    let rates = (-1..5).flat_map(|power| digits.clone().map(move |n| (n, power)));
    rates
        .map(|(digits, power)| 10_f64.powi(9 - power) / f64::from(digits))
        .skip_while(|&period_ns| period_ns >= shorter_than_ns)
        .take_while(|&period_ns| period_ns >= shortest_ns)
        .find(|&period_ns| times.iter().rev().all(|time| time.is_on_a_sample(first, period_ns)))
}

fn clock_pulses_ns(changes: &[Change], high: bool) -> Vec<u64> {
    let pulses = pulses(changes, CLK).filter(|(start, _)| start.high == high);
    pulses.map(|(start, end)| end.ns_since(start)).collect()
}

/// Whether the times share `step_ns` only because it is the half-period of a perfect clock. An
/// analyser never keeps step with the firmware like that, so the times are exact.
fn is_clock_step(changes: &[Change], step_ns: u64) -> bool {
    let (lows, highs) = (clock_pulses_ns(changes, false), clock_pulses_ns(changes, true));
    let steady_highs = highs.iter().filter(|&&ns| ns == step_ns).count();
    // If DIO moves just as CLK rises, sampling remains the kinder explanation.
    let is_merged = |moment: &[Change]| {
        moment.iter().any(|it| it.is_rise_of(CLK)) && moment.iter().any(|it| it.is_edge_of(DIO))
    };
    lows.iter().all(|&ns| ns == step_ns)
        && 4 * steady_highs >= 3 * highs.len()
        && !changes.chunk_by(|a, b| a.moment == b.moment).any(is_merged)
}

/// Whether pulses differ by just `step_ns`, as equal ones do once they are sampled.
fn wavers_by(changes: &[Change], step_ns: u64) -> bool {
    let mut lows = clock_pulses_ns(changes, false);
    lows.sort_unstable();
    lows.iter().zip(lows.iter().skip(1)).any(|(short, long)| long - short == step_ns)
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
