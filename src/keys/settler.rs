use super::KeySet;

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
    last_scan_ms: u32,
    settling_ms: u16,
    pub(super) debounce_ms: u16,
}

impl Settler {
    pub(super) const fn new() -> Self {
        let none = KeySet::EMPTY;
        Self { down: none, settling: none, last_scan_ms: 0, settling_ms: 0, debounce_ms: 20 }
    }

    /// Whether no key is down or on its way down.
    pub(super) const fn is_idle(&self) -> bool {
        self.down.is_empty() && self.settling.is_empty()
    }

    /// Counts `keys` as down from now on, until they have settled as up.
    pub(super) fn take_as_down(&mut self, keys: KeySet) {
        self.down |= keys;
        self.settling -= keys;
    }

    /// Brings `down` up to date, and returns the time since the last scan.
    pub(super) fn update(&mut self, scan: KeySet, now_ms: u32) -> u16 {
        let elapsed_ms = now_ms.wrapping_sub(self.last_scan_ms);
        let elapsed_ms = u16::try_from(elapsed_ms).unwrap_or(u16::MAX);
        self.last_scan_ms = now_ms;

        let differing = scan.either_but_not_both(self.down);
        self.settling &= differing;
        self.settling_ms = self.settling_ms.saturating_add(elapsed_ms);
        if self.settling.is_empty() {
            (self.settling, self.settling_ms) = (differing, 0);
        }
        if self.settling_ms >= self.debounce_ms {
            self.down = self.down.either_but_not_both(self.settling);
            (self.settling, self.settling_ms) = (differing - self.settling, 0);
        }
        elapsed_ms
    }
}
