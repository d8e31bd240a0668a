use core::mem;

use super::KeySet;
use super::gap::Gap;
use crate::clock::Clock;

pub(super) const DEFAULT_DEBOUNCE_MS: u16 = 20;

/// Decides which keys are really down: a change counts once it has lasted for the debounce time.
///
/// Keys settle in rounds that share one timer. A key that bounces drops out of its round, so it
/// cannot hold up another for long.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Settler {
    pub(super) down: KeySet,
    /// These have differed from `down` in every scan for `settling_ms`.
    settling: KeySet,
    clock: Clock,
    settling_ms: u16,
    pub(super) gap: Gap,
}

impl Settler {
    pub(super) const fn new() -> Self {
        let none = KeySet::EMPTY;
        Self { down: none, settling: none, clock: Clock::new(), settling_ms: 0, gap: Gap::None }
    }

    /// The keys that are down, or on their way down.
    pub(super) const fn busy(&self) -> KeySet {
        self.down.union(self.settling)
    }

    /// Counts `keys` as down from now on, until they have settled as up.
    pub(super) fn take_as_down(&mut self, keys: KeySet) {
        self.down |= keys;
        self.settling -= keys;
    }

    /// Counts every key as up at once, and returns those that were down.
    pub(super) fn release_all(&mut self) -> KeySet {
        self.settling = KeySet::EMPTY;
        mem::take(&mut self.down)
    }

    /// Call this for each scan that comes. Returns whether it follows a long gap.
    pub(super) fn end_gap(&mut self) -> bool {
        mem::replace(&mut self.gap, Gap::None) == Gap::Long
    }

    /// Returns the time since the last call. Only `settle` counts that time towards a change.
    pub(super) fn advance_to(&mut self, now_ms: u32) -> u16 {
        self.clock.advance_saturating_to(now_ms)
    }

    /// Brings `down` up to date.
    #[inline]
    pub(super) fn settle(&mut self, scan: KeySet, elapsed_ms: u16, debounce_ms: u16) {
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
    }
}
