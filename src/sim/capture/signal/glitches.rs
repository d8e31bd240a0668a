//! Tells a glitch from a pulse that the firmware really made too short.

use std::vec::Vec;

use super::faults::{LONGEST_GLITCH_NS, STB_GAP_NS, may_hide_clocks};
use super::{Fault, Frame, Start};
use crate::sim::capture::change::{CLK, Change, DIO, STB, pulses};

/// A glitch is at least this many times shorter than the frame's usual clock pulse.
const GLITCH_RATIO: u64 = 3;
/// More short pulses in one frame may be how the firmware drives the line.
const MOST_LONE_GLITCHES: usize = 2;
const SETUP_AND_HOLD_NS: u64 = 100;

/// A glitch between STB falling and rising, if it can change what the chip seems to get.
pub(super) fn glitch_in(frame: &Frame) -> Option<Fault> {
    if let ([fall, rise], true) = (frame.selected(), frame.is_complete()) {
        let is_glitch = rise.ns_since(fall) <= LONGEST_GLITCH_NS;
        return is_glitch.then(|| Fault::glitch((fall, rise)));
    }
    clock_glitch(frame).or_else(|| data_glitch(frame))
}

/// A glitch adds a clock. A pulse that the firmware made too short leaves the bytes whole.
fn clock_glitch(frame: &Frame) -> Option<Fault> {
    let glitches = glitches(frame, CLK);
    let widest = glitches.iter().max_by_key(|(start, end)| end.ns_since(start))?;
    let clocks = frame.bits.count.saturating_sub(glitches.len());
    let (is_whole, is_whole_without) = (frame.bits.are_whole_bytes(), clocks % 8 == 0);
    let is_explained = if widest.1.ns_since(widest.0) <= LONGEST_GLITCH_NS {
        is_whole_without || !is_whole || !frame.is_complete()
    } else {
        // It could be a real pulse, so it must be rare, and account for the clocks exactly.
        is_whole_without && glitches.len() <= MOST_LONE_GLITCHES
    };
    (clocks >= 7.min(frame.bits.count / 2 + 1) && is_explained).then(|| Fault::glitch(*widest))
}

fn data_glitch(frame: &Frame) -> Option<Fault> {
    let glitches = Some(glitches(frame, DIO)).filter(|all| all.len() <= MOST_LONE_GLITCHES)?;
    let is_near_a_clock = |(start, end): &(&Change, &Change)| {
        let near = start.at_ns.saturating_sub(SETUP_AND_HOLD_NS)
            ..=end.at_ns.saturating_add(SETUP_AND_HOLD_NS);
        frame.selected().iter().any(|clock| clock.is_rise_of(CLK) && near.contains(&clock.at_ns))
    };
    let glitch = glitches.into_iter().find(is_near_a_clock).map(Fault::glitch);
    // DIO really has short pulses where the host hands it over to the chip.
    let is_a_write = frame.bits.make_sense() && !frame.bits.are_nearly_a_read();
    glitch.filter(|glitch| is_a_write || !glitch.may_be_an_alias())
}

/// A glitch on STB between two frames, which are then really one.
pub(super) fn glitch_between(before: &Frame, after: &Frame) -> Option<Fault> {
    let rise = before.changes.last().filter(|change| change.is_rise_of(STB))?;
    let fall = after.selected().first()?;
    let width_ns = fall.ns_since(rise);
    if !is_brief(after, width_ns) {
        return None;
    }
    // Firmware that does not wait between frames still sends whole commands.
    let splits_a_byte = before.bits.count % 8 != 0 && before.start == Start::Seen;
    let is_cut_off = |frame: &Frame| frame.is_complete() && !frame.bits.make_sense();
    let is_split =
        splits_a_byte || after.is_one_sample(width_ns) && (is_cut_off(before) || is_cut_off(after));
    // A wider one could be a real gap between frames that a low sample rate has spoiled.
    let is_explained = (before.bits.count + after.bits.count) % 8 == 0
        && (splits_a_byte || after.resolution_ns <= STB_GAP_NS)
        && !(may_hide_clocks(before) && may_hide_clocks(after));
    if width_ns > LONGEST_GLITCH_NS && !is_explained {
        return None;
    }
    let usual_ns = usual_pulse_ns(before).max(usual_pulse_ns(after))?;
    (is_split && width_ns <= usual_ns / GLITCH_RATIO).then(|| Fault::glitch((rise, fall)))
}

/// Brief pulses that are far shorter than the clock's. No two share an edge.
fn glitches(frame: &Frame, channel: u16) -> Vec<(&Change, &Change)> {
    let mut glitches: Vec<(&Change, &Change)> = Vec::new();
    for (start, end) in pulses(frame.selected(), channel) {
        let is_new = || glitches.last().is_none_or(|&(_, last)| !core::ptr::eq(last, start));
        if is_brief(frame, end.ns_since(start)) && is_new() {
            glitches.push((start, end));
        }
    }
    if !glitches.is_empty() {
        let longest_ns = usual_pulse_ns(frame).map(|usual_ns| usual_ns / GLITCH_RATIO);
        glitches.retain(|(start, end)| Some(end.ns_since(start)) <= longest_ns);
    }
    glitches
}

fn is_brief(frame: &Frame, ns: u64) -> bool {
    ns <= LONGEST_GLITCH_NS || frame.is_one_sample(ns)
}

/// The width that three quarters of the clock's pulses are within, so that ringing on every edge
/// does not count as usual.
fn usual_pulse_ns(frame: &Frame) -> Option<u64> {
    let mut widths: Vec<_> = pulses(frame.selected(), CLK).map(|(a, b)| b.ns_since(a)).collect();
    widths.sort_unstable();
    widths.get(widths.len() * 3 / 4).copied()
}
