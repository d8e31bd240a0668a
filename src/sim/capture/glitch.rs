//! Tells a glitch from a pulse that the firmware made too short, and drops glitches if asked.

use std::collections::VecDeque;
use std::vec::Vec;

use super::change::{CLK, Change, DIO, STB, pulses};
use super::lost_pulses::may_lose_clocks;
use super::raw::{Fault, LONGEST_GLITCH_NS, RawTransfer, Start};
use crate::sim::chip::{SETUP_AND_HOLD_NS, STB_GAP_NS};

/// A glitch is this many times shorter than the usual clock pulse. Sampling alone cannot shorten a
/// pulse that much.
const GLITCH_RATIO: u64 = 3;
/// More short pulses in one transfer may be how the firmware drives the line.
const MOST_LONE_GLITCHES: usize = 2;
/// Bounds memory. The filter holds one edge for each line, so only unknown levels can reach this.
const MOST_HELD_CHANGES: usize = 64;

/// A glitch between STB falling and rising, if it can change what the chip seems to get.
pub(super) fn glitch_in(raw: &RawTransfer) -> Option<Fault> {
    if let ([fall, rise], true) = (raw.selected(), raw.is_whole()) {
        return (rise.ns_since(fall) <= LONGEST_GLITCH_NS).then(|| glitch([fall, rise]));
    }
    clock_glitch(raw).or_else(|| data_glitch(raw)).map(glitch)
}

/// A glitch adds a clock. A pulse that the firmware made too short leaves the bytes whole.
fn clock_glitch(raw: &RawTransfer) -> Option<[&Change; 2]> {
    let glitches = brief_pulses(raw, CLK);
    let widest = *glitches.iter().max_by_key(|pulse| width_ns(**pulse))?;
    let clocks = raw.bits.count.saturating_sub(glitches.len());
    let is_explained = if width_ns(widest) <= LONGEST_GLITCH_NS {
        clocks % 8 == 0 || !raw.bits.are_whole_bytes() || !raw.is_whole()
    } else {
        // It could be a real pulse, so it must be rare, and account for the clocks exactly.
        clocks % 8 == 0 && glitches.len() <= MOST_LONE_GLITCHES
    };
    // If nearly no clock is left, the short pulses are the clock.
    (clocks >= 7.min(raw.bits.count / 2 + 1) && is_explained).then_some(widest)
}

fn data_glitch(raw: &RawTransfer) -> Option<[&Change; 2]> {
    let glitches = Some(brief_pulses(raw, DIO)).filter(|all| all.len() <= MOST_LONE_GLITCHES)?;
    let glitch = glitches.into_iter().find(|[start, end]| {
        let is_near =
            |clock: &Change| start.ns_since(clock).max(clock.ns_since(end)) <= SETUP_AND_HOLD_NS;
        raw.latches().any(|latch| is_near(latch.clock))
    })?;
    // DIO really has short pulses where the host hands it over to the chip.
    let is_a_write = raw.bits.make_sense() && !raw.bits.are_nearly_a_read();
    (is_a_write || width_ns(glitch) <= LONGEST_GLITCH_NS).then_some(glitch)
}

/// A glitch on STB between two transfers, which are then really one.
pub(super) fn glitch_between(before: &RawTransfer, after: &RawTransfer) -> Option<Fault> {
    let gap = [before.changes.last().filter(|it| it.is_rise_of(STB))?, after.selected().first()?];
    let gap_ns = Some(width_ns(gap)).filter(|&ns| is_brief(after, ns))?;
    // Firmware that does not wait between transfers still sends whole commands.
    let splits_a_byte = before.bits.count % 8 != 0 && before.start == Start::Seen;
    let is_cut_off = |raw: &RawTransfer| raw.is_whole() && !raw.bits.make_sense();
    let is_split =
        splits_a_byte || after.is_one_sample(gap_ns) && (is_cut_off(before) || is_cut_off(after));
    // A wider one could be a real gap, between transfers that have lost pulses.
    let is_explained = gap_ns <= LONGEST_GLITCH_NS
        || (before.bits.count + after.bits.count) % 8 == 0
            && (splits_a_byte || after.resolution_ns <= STB_GAP_NS)
            && !(may_lose_clocks(before) && may_lose_clocks(after));
    let longest_ns = || longest_glitch_ns(before).max(longest_glitch_ns(after));
    (is_split && is_explained && Some(gap_ns) <= longest_ns()).then(|| glitch(gap))
}

/// The pulses of `line` that are far shorter than the clock's. No two share an edge.
fn brief_pulses(raw: &RawTransfer, line: usize) -> Vec<[&Change; 2]> {
    let brief = pulses(raw.selected(), line).filter(|&pulse| is_brief(raw, width_ns(pulse)));
    let mut brief: Vec<_> = brief.collect();
    brief.dedup_by(|[start, _], [_, last_end]| core::ptr::eq(*start, *last_end));
    if !brief.is_empty() {
        let longest_ns = longest_glitch_ns(raw);
        brief.retain(|&pulse| Some(width_ns(pulse)) <= longest_ns);
    }
    brief
}

fn is_brief(raw: &RawTransfer, ns: u64) -> bool {
    ns <= LONGEST_GLITCH_NS || raw.is_one_sample(ns)
}

/// The usual pulse is the upper quartile, so that ringing on every edge does not count as usual.
fn longest_glitch_ns(raw: &RawTransfer) -> Option<u64> {
    let mut widths: Vec<_> = pulses(raw.selected(), CLK).map(width_ns).collect();
    widths.sort_unstable();
    Some(widths.get(widths.len() * 3 / 4)? / GLITCH_RATIO)
}

fn width_ns([start, end]: [&Change; 2]) -> u64 {
    end.ns_since(start)
}

fn glitch(pulse @ [start, _]: [&Change; 2]) -> Fault {
    Fault::Glitch { line: start.channel, at_ns: start.at_ns, width_ns: width_ns(pulse) }
}

/// Drops the short pulses that the user has asked to ignore.
pub(super) struct GlitchFilter {
    longest_ns: Option<u64>,
    /// Changes that the next one on their line may yet undo.
    held: VecDeque<Change>,
}

impl GlitchFilter {
    pub(super) fn new(longest_ns: Option<u64>) -> Self {
        Self { longest_ns, held: VecDeque::new() }
    }

    pub(super) fn next(&mut self, mut input: impl FnMut() -> Option<Change>) -> Option<Change> {
        let Some(longest_ns) = self.longest_ns else { return input() };
        let is_near = |early: &Change, late: &Change| late.ns_since(early) <= longest_ns;
        while self.held.len() < MOST_HELD_CHANGES
            && self.held.front().zip(self.held.back()).is_none_or(|(old, new)| is_near(old, new))
        {
            let Some(change) = input() else { break };
            let undone = |held: &Change| held.is_edge_of(change.channel) && is_near(held, &change);
            match self.held.iter().position(undone).filter(|_| change.is_edge) {
                Some(index) => drop(self.held.remove(index)),
                None => self.held.push_back(change),
            }
        }
        self.held.pop_front()
    }
}
