//! Spots the transfers in which a pulse of CLK or STB may have fallen between two samples.

use super::change::{CLK, DIO, pulses};
use super::raw::{Fault, LONGEST_GLITCH_NS, RawTransfer, Start};
use crate::sim::chip::STB_GAP_NS;

/// No chip allows a shorter pulse of CLK, so samples that are closer lose none.
const CLK_PULSE_NS: u64 = 400;
const PULSES_IN_A_BYTE: u64 = 16;

/// The signs of lost pulses so far.
///
/// A transfer that has lost pulses can still look right. So once one transfer looks wrong, every
/// transfer with similar timing is doubted.
#[derive(Debug, Default)]
pub(super) struct LostPulses {
    has_marginal_clock: bool,
    has_wrong_bits: bool,
    has_marginal_gap: bool,
    /// The shortest time between two clocks that had a gap of perhaps one sample between them.
    pause_with_a_gap_ns: Option<u64>,
}

impl LostPulses {
    pub(super) fn observe(&mut self, raw: &RawTransfer) {
        if raw.is_whole() && raw.fault.is_none() {
            let looks_right = if may_lose_a_gap(raw) {
                raw.bits.make_sense()
            } else {
                raw.bits.are_whole_bytes()
            };
            self.has_marginal_clock |= may_lose_clocks(raw);
            self.has_wrong_bits |= !looks_right;
            self.has_marginal_gap |= may_lose_a_gap(raw) && raw.bits.look_joined();
        }
    }

    /// Where one gap between transfers is a single sample, another may fall between two.
    pub(super) fn observe_gap(&mut self, before: &RawTransfer, after: &RawTransfer) {
        let rise = before.changes.last().filter(|_| before.has_end);
        let gap = rise.zip(after.selected().first()).filter(|_| may_lose_a_gap(after));
        let Some(gap_ns) = gap.map(|(rise, fall)| fall.ns_since(rise)) else { return };
        self.has_marginal_gap |= after.is_one_sample(gap_ns);
        // Rounding can write one sample as two units.
        if gap_ns <= after.margin_ns {
            let clocks = before.latches().last().zip(after.latches().next());
            let pause_ns = clocks.map(|(last, first)| first.clock.ns_since(last.clock));
            self.pause_with_a_gap_ns = self.pause_with_a_gap_ns.into_iter().chain(pause_ns).min();
        }
    }

    pub(super) fn may_affect(&self, raw: &RawTransfer) -> bool {
        let is_coarse = raw.resolution_ns > CLK_PULSE_NS;
        let has_no_other_cause = match raw.fault {
            None => true,
            Some(Fault::Glitch { width_ns, .. }) => is_coarse && width_ns > LONGEST_GLITCH_NS,
            Some(fault) => is_coarse && fault == Fault::AfterGlitch,
        };
        let is_odd = raw.is_whole() && raw.selected().len() > 2 && !raw.bits.make_sense();
        let loses_clocks = self.has_marginal_clock && self.has_wrong_bits;
        let lacks_clocks = loses_clocks && (may_lose_clocks(raw) || is_coarse && is_odd);
        let lacks_a_gap = self.has_marginal_gap && raw.bits.count > 8 || self.pauses_for_a_gap(raw);
        has_no_other_cause && raw.start == Start::Seen && (lacks_clocks || lacks_a_gap)
    }

    /// Whether the clock pauses between two bytes for as long as it does between two transfers.
    fn pauses_for_a_gap(&self, raw: &RawTransfer) -> bool {
        let Some(pause_ns) = self.pause_with_a_gap_ns else { return false };
        // The pause after a read command is the wait for the reply.
        let first_byte = if raw.bits.is_reply(8) { 2 } else { 1 };
        let clocks = || raw.latches().map(|latch| latch.clock);
        let mut between_bytes = clocks().zip(clocks().skip(1)).skip(8 * first_byte - 1).step_by(8);
        between_bytes
            .any(|(last, next)| next.ns_since(last).saturating_add(raw.margin_ns) >= pause_ns)
    }
}

/// The margin counts here, since the times may have been rounded from a somewhat lower rate.
fn may_lose_a_gap(raw: &RawTransfer) -> bool {
    raw.margin_ns > STB_GAP_NS
}

pub(super) fn may_lose_clocks(raw: &RawTransfer) -> bool {
    let is_too_short_for_a_byte = match raw.selected() {
        [first, _, .., last] if raw.has_end => {
            last.ns_since(first) / PULSES_IN_A_BYTE < raw.margin_ns
        }
        _ => false,
    };
    // Far below the clock's rate, CLK looks slow, and only the transfer's length or DIO shows it.
    raw.has_one_sample_pulse(CLK)
        || (raw.resolution_ns > CLK_PULSE_NS && is_too_short_for_a_byte)
        || (raw.resolution_ns > STB_GAP_NS && raw.has_one_sample_pulse(DIO))
        || (may_lose_a_gap(raw) && has_pulse_within_the_margin(raw, DIO))
}

/// Such a pulse may be one sample whose times were rounded.
fn has_pulse_within_the_margin(raw: &RawTransfer, line: usize) -> bool {
    pulses(raw.selected(), line).any(|[start, end]| end.ns_since(start) <= raw.margin_ns)
}
