//! How finely a capture times its edges.
//!
//! Many files have a unit of time far finer than their samples, and do not give the sample rate.
//! It shows all the same, because every edge is a whole number of samples after the first.

use std::vec::Vec;

use super::ruler::{Ruler, Time};
use crate::sim::capture::change::{CLK, Change, DIO, pulses};

const NS_PER_SECOND: f64 = 1e9;
/// Fewer times than this can fit a sample rate by chance.
const FEWEST_TIMES: usize = 8;
/// How many times are kept, to test another sample rate if a later edge disproves this one.
const KEPT_TIMES: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Sampling {
    given_period_ns: Option<f64>,
    guess: Option<Ruler>,
    /// What the guess was worked out from.
    evidence: Vec<Time>,
    is_exact: bool,
}

impl Sampling {
    pub(crate) fn at_hz(hz: u64) -> Self {
        Self { given_period_ns: Some(NS_PER_SECOND / hz as f64), ..Self::default() }
    }

    /// For a simulator's waveform.
    pub(crate) fn exact() -> Self {
        Self { is_exact: true, ..Self::default() }
    }

    /// Takes the lowest sample rate that can explain the first changes of the bus.
    pub(crate) fn work_out(changes: &[Change]) -> Self {
        let edges = changes.iter().filter(|change| change.is_edge);
        let mut evidence: Vec<_> = edges.map(Time::of).collect();
        evidence.dedup_by_key(|time| time.at_ns);
        let step_ns = evidence.iter().zip(evidence.iter().skip(1)).map(|(a, b)| b.at_ns - a.at_ns);
        let step_ns = step_ns.fold(0, greatest_common_divisor);
        if evidence.len() < FEWEST_TIMES || is_clock_step(changes, step_ns) {
            return Self::default();
        }
        let round = Ruler::coarsest_round(&evidence, f64::INFINITY);
        // A step that all the times share exactly is a sign too, however coarse the file's unit.
        let is_round = step_ns > 1 && 1_000_000 % step_ns == 0;
        let other = (is_round || wavers_by(changes, step_ns))
            .then(|| Ruler::fit(&evidence, step_ns as f64));
        evidence.truncate(KEPT_TIMES);
        let rulers = round.into_iter().chain(other.flatten());
        let guess = rulers.max_by(|a, b| a.period_ns.total_cmp(&b.period_ns));
        Self { guess, evidence, ..Self::default() }
    }

    /// Gives up a guess that `change` disproves.
    pub(super) fn observe(&mut self, change: &Change) {
        let Some(ruler) = &mut self.guess else { return };
        let time = Time::of(change);
        if change.is_edge && !ruler.take(time) {
            self.evidence.push(time);
            self.guess = Ruler::coarsest_round(&self.evidence, ruler.period_ns);
        }
    }

    fn period_ns(&self) -> Option<f64> {
        self.given_period_ns.or(self.guess.as_ref().map(|ruler| ruler.period_ns))
    }

    pub(super) fn is_exact(&self) -> bool {
        self.is_exact
    }

    pub(crate) fn rate_hz(&self) -> Option<u64> {
        self.period_ns().map(|period_ns| (NS_PER_SECOND / period_ns).round() as u64)
    }

    /// How wrong the time between two edges can be, in a file with this unit of time.
    pub(crate) fn resolution_ns(&self, tick_ns: u64) -> u64 {
        let Some(period_ns) = self.period_ns() else { return tick_ns };
        let whole_ns = period_ns.ceil() as u64;
        if tick_ns == 1 || period_ns % tick_ns as f64 == 0.0 {
            whole_ns.max(tick_ns)
        } else {
            // The samples' times were rounded, which adds an error of its own.
            whole_ns.saturating_add(tick_ns)
        }
    }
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
