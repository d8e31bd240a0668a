//! Which replies [`step`](crate::Driver::step) believes. docs/architecture.md has this as a table.

use core::mem;

use super::upkeep::Upkeep;
use crate::keys::KeySet;

/// How long keys must repeat after noise.
const NOISY_MS: u16 = 1_000;

/// After this many even replies in a row, the chip counts as one that sends no uneven replies.
const EVEN_REPLIES: u16 = 3;

/// The same, once a reply was uneven. Spare bits that are random can be even by chance.
const EVEN_REPLIES_AFTER_UNEVEN: u16 = 5;

/// A bad contact also makes keys flicker. After this many uneven replies with no flicker, it is the
/// chip that sends them.
const UNEVEN_REPLIES: u16 = 8;

#[derive(Debug)]
// In this order, making a driver takes the least flash.
#[repr(C)]
pub(crate) struct Trust {
    /// The keys of the last reply, whether or not it was believed.
    last_keys: KeySet,
    /// What is left of the time after noise.
    noisy_ms: u16,
    /// The reply before the last one showed other keys.
    has_just_changed: bool,
    /// A key was down at a fault, and the chip may not be scanning again yet.
    doubts_no_keys: bool,
    /// Once this is 0, it stays 0.
    even_replies_needed: u16,
    uneven_since_flicker: u16,
}

impl Trust {
    pub(crate) const fn new() -> Self {
        Self {
            last_keys: KeySet::EMPTY,
            noisy_ms: 0,
            has_just_changed: false,
            doubts_no_keys: false,
            even_replies_needed: EVEN_REPLIES,
            uneven_since_flicker: 0,
        }
    }

    pub(crate) fn advance(&mut self, elapsed_ms: u16) {
        self.noisy_ms = self.noisy_ms.saturating_sub(elapsed_ms);
    }

    pub(crate) fn record_fault(&mut self) {
        // A key in either of the last two replies counts, because one reply may be corrupt.
        self.doubts_no_keys |= !self.last_keys.is_empty() || self.has_just_changed;
    }

    /// Records a reply that was no fault, and returns whether to believe its keys.
    pub(crate) fn record_reply(&mut self, keys: KeySet, is_even: bool, upkeep: &Upkeep) -> bool {
        let is_repeat = mem::replace(&mut self.last_keys, keys) == keys;
        let flickers = mem::replace(&mut self.has_just_changed, !is_repeat) && !is_repeat;
        self.learn_spare_bits(is_even, flickers);
        let is_corrupt = !is_even && self.expects_even_replies();
        // A key that bounces flickers too, so that alone is no noise.
        if is_corrupt || flickers && upkeep.is_repairing() {
            self.noisy_ms = NOISY_MS;
        }

        let is_believed = if keys.is_empty() {
            !self.doubts_no_keys || upkeep.must_have_scanned()
        } else if is_corrupt && upkeep.is_repairing() {
            false
        } else {
            // Noise seldom repeats itself.
            self.noisy_ms == 0 || is_repeat
        };
        // A key shows that the chip is scanning, but only if it comes twice.
        if is_believed && (keys.is_empty() || is_repeat) {
            self.doubts_no_keys = false;
        }
        is_believed
    }

    fn learn_spare_bits(&mut self, is_even: bool, flickers: bool) {
        if let Some(fewer) = self.even_replies_needed.checked_sub(1) {
            self.even_replies_needed = if is_even { fewer } else { EVEN_REPLIES_AFTER_UNEVEN };
        }
        let uneven = self.uneven_since_flicker.saturating_add((!is_even).into());
        self.uneven_since_flicker = if flickers { 0 } else { uneven };
    }

    fn expects_even_replies(&self) -> bool {
        self.even_replies_needed == 0 && self.uneven_since_flicker <= UNEVEN_REPLIES
    }
}
