//! Rates two channels as STB and CLK, without decoding any bytes.

use core::ops::RangeInclusive;
use std::vec;
use std::vec::Vec;

use super::change::Change;

/// From half a byte, as a low sample rate loses clocks, to twice the longest real transfer.
pub(super) const CLOCKS_IN_A_TRANSFER: RangeInclusive<usize> = 4..=300;

/// Two channels that may be STB and CLK.
pub(super) struct Pair {
    pub(super) lines: [usize; 2],
    /// The share of CLK's rises that come while STB is low.
    pub(super) inside: f64,
    /// The share of the transfers that have whole bytes.
    pub(super) whole: f64,
}

/// Rates each of `clocks` as the clock of `stb`. `edges` has each channel's number of edges.
pub(super) fn pairs(
    window: &[Change],
    edges: &[Option<usize>],
    stb: usize,
    clocks: &[usize],
) -> Vec<Pair> {
    // For each channel, how often it rises in each pulse of STB.
    let (mut rises, mut pulse) = (vec![Vec::<(usize, usize)>::new(); edges.len()], None);
    for (index, change) in window.iter().enumerate() {
        if change.channel == stb {
            pulse = (change.level == Some(false)).then_some(index);
        } else if let Some((pulse, rises)) = pulse.zip(rises.get_mut(change.channel)) {
            match rises.last_mut() {
                _ if !change.is_rise_of(change.channel) => {}
                Some((last, count)) if *last == pulse => *count += 1,
                _ => rises.push((pulse, 1)),
            }
        }
    }
    let pair = |&clk: &usize| {
        let counts = rises.get(clk)?.iter().map(|(_, count)| *count);
        let fair = counts.clone().filter(|count| CLOCKS_IN_A_TRANSFER.contains(count));
        fair.clone().next()?;
        let whole = fair.filter(|count| count % 8 == 0).count() as f64 / counts.len() as f64;
        let inside = 2.0 * counts.sum::<usize>() as f64 / (*edges.get(clk)?)? as f64;
        Some(Pair { lines: [stb, clk], inside, whole })
    };
    clocks.iter().filter_map(pair).collect()
}
