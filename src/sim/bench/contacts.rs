//! The key contacts of one chip: how they bounce, and what the chip's latest scan found.

use std::collections::BTreeMap;
use std::vec::Vec;

pub(super) const NS_PER_MS: u64 = 1_000_000;

/// Where a key is in the reply: the index of its byte, and the mask of its bit.
pub(super) type ReplyBit = (usize, u8);

#[derive(Clone, Copy, Debug)]
struct Movement {
    at_ns: u64,
    is_down: bool,
}

#[derive(Debug, Default)]
pub(super) struct Contacts {
    pub(super) bounce_ns: u64,
    /// The time between scans. With 0, every read is a scan of its own.
    pub(super) scan_ns: u64,
    pub(super) scans_only_while_on: bool,
    /// When the display came on. `None` while it is off.
    on_since_ns: Option<u64>,
    /// For each key: its last movement before the latest scan, and every movement after that one.
    movements: BTreeMap<ReplyBit, Vec<Movement>>,
}

impl Contacts {
    pub(super) fn set(&mut self, key: ReplyBit, is_down: bool, now_ns: u64) {
        let scanned_ns = self.last_scan_ns(now_ns);
        let movements = self.movements.entry(key).or_default();
        if movements.last().is_some_and(|last| last.is_down) != is_down {
            let scanned = movements.partition_point(|movement| movement.at_ns <= scanned_ns);
            movements.drain(..scanned.saturating_sub(1));
            movements.push(Movement { at_ns: now_ns, is_down });
        }
    }

    pub(super) fn follow_display(&mut self, is_on: bool, now_ns: u64) {
        self.on_since_ns = is_on.then(|| self.on_since_ns.unwrap_or(now_ns));
    }

    /// Whether the latest scan found `key` closed.
    pub(super) fn is_closed(&self, key: ReplyBit, now_ns: u64) -> bool {
        let scanned_ns = self.last_scan_ns(now_ns);
        if self.scans_only_while_on && self.on_since_ns.is_none_or(|on_ns| scanned_ns < on_ns) {
            return false;
        }
        let mut movements = self.movements.get(&key).into_iter().flatten();
        movements.rfind(|movement| movement.at_ns <= scanned_ns).is_some_and(|movement| {
            let is_bouncing = scanned_ns - movement.at_ns < self.bounce_ns;
            if is_bouncing { noise(key, scanned_ns / NS_PER_MS) } else { movement.is_down }
        })
    }

    fn last_scan_ns(&self, now_ns: u64) -> u64 {
        now_ns - now_ns.checked_rem(self.scan_ns).unwrap_or(0)
    }
}

/// The state of a bouncing contact. It looks random, so that no poll rate stays in step with it. It
/// is the same on every run.
fn noise((byte, mask): ReplyBit, ms: u64) -> bool {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (ms << 16 | (byte as u64) << 8 | u64::from(mask)).wrapping_mul(GOLDEN_RATIO);
    (mixed ^ mixed >> 32).wrapping_mul(GOLDEN_RATIO) >> 63 != 0
}
