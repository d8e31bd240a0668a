//! Spots the transfers in which a pulse of CLK or STB may have fallen between two samples.

use super::change::{CLK, DIO};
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
        if let Some((rise, fall)) = rise.zip(after.selected().first()) {
            self.has_marginal_gap |=
                may_lose_a_gap(after) && after.is_one_sample(fall.ns_since(rise));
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
        let lacks_a_gap = self.has_marginal_gap && raw.bits.count > 8;
        has_no_other_cause && raw.start == Start::Seen && (lacks_clocks || lacks_a_gap)
    }
}

/// The margin counts here, since the times may have been rounded from a somewhat lower rate.
fn may_lose_a_gap(raw: &RawTransfer) -> bool {
    raw.margin_ns > STB_GAP_NS
}

pub(super) fn may_lose_clocks(raw: &RawTransfer) -> bool {
    let is_too_short_for_a_byte = match raw.selected() {
        [first, _, .., last] if raw.has_end => {
            last.ns_since(first) / PULSES_IN_A_BYTE < raw.resolution_ns
        }
        _ => false,
    };
    // Far below the clock's rate, CLK looks slow, and only the transfer's length or DIO shows it.
    raw.has_one_sample_pulse(CLK)
        || (raw.resolution_ns > CLK_PULSE_NS && is_too_short_for_a_byte)
        || (raw.resolution_ns > STB_GAP_NS && raw.has_one_sample_pulse(DIO))
}
