use core::mem;

use super::KeySet;
use super::gap::Gap;
use crate::clock::Clock;

pub(super) const DEFAULT_DEBOUNCE_MS: u16 = 20;

/// Decides which keys are really down, and which of those to ignore. A change counts once it has
/// lasted for the debounce time.
///
/// Keys settle in rounds that share one timer. A key that bounces drops out of its round, so it
/// cannot hold up another for long.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Settler {
    down: KeySet,
    /// These have differed from `down` in every scan for `settling_ms`.
    settling: KeySet,
    clock: Clock,
    /// The keys that are silent until they have been released. A `KeySet` would take three bytes
    /// more, and a `Debouncer` has no room for that.
    ignored_low: u32,
    ignored_high: u8,
    settling_ms: u16,
    gap: Gap,
}

/// What a missing scan means.
pub(super) enum Missed {
    /// Only time has passed.
    ShortGap { elapsed_ms: u16 },
    /// Every key counts as up. The keys that were down are ignored after the gap.
    LongGap,
}

impl Settler {
    pub(super) const fn new() -> Self {
        Self {
            down: KeySet::EMPTY,
            settling: KeySet::EMPTY,
            clock: Clock::new(),
            settling_ms: 0,
            ignored_low: 0,
            ignored_high: 0,
            gap: Gap::NONE,
        }
    }

    pub(super) const fn down(&self) -> KeySet {
        self.down
    }

    pub(super) const fn ignored(&self) -> KeySet {
        KeySet::from_bits((self.ignored_high as u64) << 32 | self.ignored_low as u64)
    }

    fn set_ignored(&mut self, keys: KeySet) {
        (self.ignored_low, self.ignored_high) = (keys.bits() as u32, (keys.bits() >> 32) as u8);
    }

    /// The keys that are down, and not ignored.
    pub(super) const fn pressed(&self) -> KeySet {
        self.down.without(self.ignored())
    }

    /// The keys that are down, or in a round on their way down.
    pub(super) const fn busy(&self) -> KeySet {
        self.down.union(self.settling)
    }

    /// Counts `keys` as down and ignored, until they have settled as up.
    pub(super) fn ignore(&mut self, keys: KeySet) {
        self.down |= keys;
        self.settling -= keys;
        self.set_ignored(self.ignored() | keys);
    }

    /// Ignores the keys that are down. Those on their way up go on settling.
    pub(super) fn ignore_all(&mut self) {
        self.set_ignored(self.ignored() | self.down);
    }

    /// Stops ignoring the keys that have lifted.
    pub(super) fn forget_lifted_keys(&mut self) {
        self.set_ignored(self.ignored() & self.down);
    }

    /// Records a pass with no scan. `extend` is the rule for when a gap becomes long.
    pub(super) fn miss_scan(&mut self, now_ms: u32, extend: impl Fn(Gap, u16) -> Gap) -> Missed {
        let elapsed_ms = self.clock.advance_saturating_to(now_ms);
        self.gap = extend(self.gap, elapsed_ms);
        if self.gap != Gap::LONG {
            return Missed::ShortGap { elapsed_ms };
        }
        // These stay ignored after the gap, even if its first scan does not show them.
        self.ignore_all();
        (self.down, self.settling) = (KeySet::EMPTY, KeySet::EMPTY);
        Missed::LongGap
    }

    /// Call this before `settle`, if scans can be missing. After a long gap, it ignores the keys of
    /// this scan too, and returns true.
    pub(super) fn end_gap(&mut self, scan: KeySet) -> bool {
        let was_long = mem::replace(&mut self.gap, Gap::NONE) == Gap::LONG;
        if was_long {
            self.ignore(self.ignored() | scan);
        }
        was_long
    }

    /// Brings `down` up to date. Returns the time since the last pass.
    #[inline]
    pub(super) fn settle(&mut self, scan: KeySet, now_ms: u32, debounce_ms: u16) -> u16 {
        let elapsed_ms = self.clock.advance_saturating_to(now_ms);
        let differing = scan.either_but_not_both(self.down);
        self.settling &= differing;
        self.settling_ms = self.settling_ms.saturating_add(elapsed_ms);
        if self.settling.is_empty() {
            (self.settling, self.settling_ms) = (differing, 0);
        }
        if self.settling_ms >= debounce_ms {
            self.down = self.down.either_but_not_both(self.settling);
            (self.settling, self.settling_ms) = (differing - self.settling, 0);
        }
        elapsed_ms
    }
}
