//! How finely a capture times its edges.
//!
//! Many files have a unit of time far finer than their samples, and do not give the sample rate.
//! It shows all the same, because every edge is a whole number of samples after the first.

use std::vec::Vec;

use super::change::{CLK, Change, DIO, pulses};

const NS_PER_SECOND: f64 = 1e9;
/// Fewer edges than this can fit a sample rate by chance.
const FEWEST_EDGES: usize = 8;
/// How many edges are kept, to test another sample rate if a later edge disproves this one.
const KEPT_EDGES: usize = 256;
/// Rounding to nanoseconds moves a time by half of one. The rest allows for floating point.
const HALF_NS: f64 = 0.55;
/// The shortest periods that are tried, in the file's units: first with few edges, and then with
/// [`MANY_EDGES`]. A period near one unit fits too many edges by chance.
const SHORTEST_PERIODS: [f64; 2] = [2.5, 1.4];
const MANY_EDGES: usize = 64;
/// Times that are all multiples of this may have been rounded, whatever unit they are written in.
const COMMON_ROUNDING_NS: u64 = 10;

/// What the file or the user says of the sample rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stated {
    Hz(u64),
    /// A simulator wrote the file, so its edges were never sampled.
    Exact,
    Nothing,
}

#[derive(Debug)]
pub(super) struct SampleRate {
    stated: Stated,
    guess: Option<Samples>,
    /// What the guess was made from.
    edges: Vec<Change>,
    least_unit_ns: u64,
}

impl SampleRate {
    /// If nothing is stated, guesses the lowest rate that explains the `first` changes of the bus.
    pub(super) fn new(stated: Stated, first: &[Change]) -> Self {
        let mut edges: Vec<_> = first.iter().filter(|change| change.is_edge).copied().collect();
        edges.dedup_by_key(|edge| edge.at_ns);
        let steps = edges.iter().zip(edges.iter().skip(1)).map(|(a, b)| b.ns_since(a));
        let step_ns = steps.fold(0, greatest_common_divisor);
        if edges.len() < FEWEST_EDGES || is_half_period(first, step_ns) {
            return Self { stated, guess: None, edges: Vec::new(), least_unit_ns: 1 };
        }
        let least_unit_ns = if step_ns == COMMON_ROUNDING_NS { step_ns } else { 1 };
        edges.iter_mut().for_each(|edge| edge.unit_ns = edge.unit_ns.max(least_unit_ns));
        // If every time is a multiple of one step, that step may be the sample period.
        let divides_a_millisecond = step_ns > 1 && 1_000_000 % step_ns == 0;
        let by_step = (divides_a_millisecond || pulses_differ_by(first, step_ns))
            .then(|| Samples::fit(finest(&edges)?, &edges, step_ns as f64));
        let guesses = [Samples::at_lowest_round_rate(&edges, f64::INFINITY), by_step.flatten()];
        let guess =
            guesses.into_iter().flatten().max_by(|a, b| a.period_ns.total_cmp(&b.period_ns));
        edges.truncate(KEPT_EDGES);
        Self { stated, guess, edges, least_unit_ns }
    }

    /// Gives up a guess that `change` disproves.
    pub(super) fn observe(&mut self, change: &Change) {
        let Some(samples) = &mut self.guess else { return };
        let edge = Change { unit_ns: change.unit_ns.max(self.least_unit_ns), ..*change };
        if edge.is_edge && !samples.take(&edge) {
            self.edges.push(edge);
            self.guess = Samples::at_lowest_round_rate(&self.edges, samples.period_ns)
                .or_else(|| Samples::at_every_unit(&self.edges));
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        self.stated == Stated::Exact
    }

    pub(super) fn is_guess(&self) -> bool {
        self.guess.is_some()
    }

    pub(super) fn hz(&self) -> Option<u64> {
        self.period_ns().map(|period_ns| (NS_PER_SECOND / period_ns).round() as u64)
    }

    /// How far apart two samples can seem, in a file with this unit of time.
    pub(super) fn resolution_ns(&self, unit_ns: u64) -> u64 {
        let Some(period_ns) = self.period_ns() else { return unit_ns };
        let (whole_ns, unit_ns) = (period_ns.ceil() as u64, unit_ns.max(self.least_unit_ns));
        if unit_ns == 1 || period_ns % unit_ns as f64 == 0.0 {
            whole_ns.max(unit_ns)
        } else {
            // The samples' times were rounded, which adds an error of its own.
            whole_ns.saturating_add(unit_ns)
        }
    }

    /// How wrong the time between two edges can be. If the guessed period is just the file's unit,
    /// the times may have been rounded from another rate. That doubles the error.
    pub(super) fn margin_ns(&self, unit_ns: u64) -> u64 {
        let resolution_ns = self.resolution_ns(unit_ns);
        let shows_only_unit = self.is_guess() && resolution_ns == unit_ns.max(self.least_unit_ns);
        resolution_ns.saturating_mul(if shows_only_unit && resolution_ns > 1 { 2 } else { 1 })
    }

    fn period_ns(&self) -> Option<f64> {
        match self.stated {
            Stated::Hz(hz) => Some(NS_PER_SECOND / hz as f64),
            _ => self.guess.as_ref().map(|samples| samples.period_ns),
        }
    }
}

/// Evenly spaced sample times that fit every edge so far.
#[derive(Debug)]
struct Samples {
    period_ns: f64,
    start_ns: u64,
    /// The least and the most that a sample can be after `start_ns`.
    offset_ns: [f64; 2],
}

impl Samples {
    /// Tries the rates that people choose, from 1 kHz up: three digits, or what halving gives, as
    /// in 3.125 MHz.
    fn at_lowest_round_rate(edges: &[Change], shorter_than_ns: f64) -> Option<Self> {
        let finest = finest(edges)?;
        let [with_few, with_many] = SHORTEST_PERIODS;
        let has_many = edges.len() >= MANY_EDGES && finest.unit_ns > 1;
        let shortest_ns = finest.unit_ns as f64 * if has_many { with_many } else { with_few };
        let digits = (10_000..100_000_u32).step_by(25).filter(|n| n % 100 == 0 || n % 3_125 == 0);
        let rates = (-1..5).flat_map(|power| digits.clone().map(move |n| (n, power)));
        rates
            .map(|(digits, power)| 10_f64.powi(9 - power) / f64::from(digits))
            .skip_while(|&period_ns| period_ns >= shorter_than_ns)
            .take_while(|&period_ns| period_ns > shortest_ns)
            // Any times fit this period: the samples can lie halfway between two units.
            .filter(|&period_ns| period_ns != 2.0 * finest.unit_ns as f64)
            .find_map(|period_ns| Self::fit(finest, edges, period_ns))
    }

    /// One sample for each unit of the file, if that unit is coarse enough to be a sample.
    fn at_every_unit(edges: &[Change]) -> Option<Self> {
        let finest = finest(edges).filter(|edge| edge.unit_ns > 1)?;
        Self::fit(finest, edges, finest.unit_ns as f64)
    }

    fn fit(start: &Change, edges: &[Change], period_ns: f64) -> Option<Self> {
        let offset_ns = [-rounding_ns(start), rounding_ns(start)];
        let mut samples = Self { period_ns, start_ns: start.at_ns, offset_ns };
        edges.iter().rev().all(|edge| samples.take(edge)).then_some(samples)
    }

    /// False if `edge` cannot be at a sample.
    fn take(&mut self, edge: &Change) -> bool {
        let ([least, most], rounding) = (self.offset_ns, rounding_ns(edge));
        let since = edge.at_ns.wrapping_sub(self.start_ns) as i64 as f64;
        // The offset that the edge has from the last sample that it can be at.
        let offset = since - ((since + rounding - least) / self.period_ns).floor() * self.period_ns;
        let fits_the_one_before = offset + self.period_ns - rounding <= most;
        if !fits_the_one_before {
            self.offset_ns = [least.max(offset - rounding), most.min(offset + rounding)];
        }
        offset - rounding <= most
    }
}

fn finest(edges: &[Change]) -> Option<&Change> {
    edges.iter().min_by_key(|edge| edge.unit_ns)
}

/// How far from its sample the file's rounding may have put an edge.
fn rounding_ns(edge: &Change) -> f64 {
    if edge.unit_ns == 1 { HALF_NS } else { edge.unit_ns as f64 / 2.0 + HALF_NS }
}

fn clock_pulses_ns(changes: &[Change], high: bool) -> Vec<u64> {
    let pulses = pulses(changes, CLK).filter(|[start, _]| start.level == Some(high));
    pulses.map(|[start, end]| end.ns_since(start)).collect()
}

/// Whether the times share `step_ns` only because it is the half-period of a perfect clock. An
/// analyser never keeps step with the firmware like that, so the times are exact.
fn is_half_period(changes: &[Change], step_ns: u64) -> bool {
    let (lows, highs) = (clock_pulses_ns(changes, false), clock_pulses_ns(changes, true));
    // DIO that moves just as CLK rises would break a limit, which sampling can explain.
    let is_merged = |moment: &[Change]| {
        moment.iter().any(|it| it.is_rise_of(CLK)) && moment.iter().any(|it| it.is_edge_of(DIO))
    };
    // CLK stays high for longer between bytes, which is one pulse in eight.
    lows.iter().all(|&ns| ns == step_ns)
        && 4 * highs.iter().filter(|&&ns| ns == step_ns).count() >= 3 * highs.len()
        && !changes.chunk_by(Change::is_simultaneous).any(is_merged)
}

/// Whether two pulses differ by exactly `step_ns`. Sampling makes equal pulses differ by a sample.
fn pulses_differ_by(changes: &[Change], step_ns: u64) -> bool {
    let mut lows = clock_pulses_ns(changes, false);
    lows.sort_unstable();
    lows.iter().zip(lows.iter().skip(1)).any(|(short, long)| long - short == step_ns)
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
