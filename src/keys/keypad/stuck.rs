use crate::keys::{Key, KeySet};

/// Times are counted in ticks, so that a byte for each key is enough.
const TICK_MS: u32 = 64;

/// 10 s, one more tick because the first may come at once, and one because a count starts at 1.
const STUCK_TICKS: u8 = 10_000_u32.div_ceil(TICK_MS) as u8 + 2;

/// Finds the keys that have been down for so long that they may be stuck.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct DownTimes {
    /// 0 for a key that is up. A key's count starts in the first step that finds it down.
    ticks_by_key: [u8; Key::COUNT],
    since_tick_ms: u8,
}

impl DownTimes {
    pub(super) const fn new() -> Self {
        Self { ticks_by_key: [0; Key::COUNT], since_tick_ms: 0 }
    }

    /// Returns the keys that have been down for 10 s.
    pub(super) fn advance(&mut self, was_down: KeySet, down: KeySet, elapsed_ms: u16) -> KeySet {
        let ms = u32::from(self.since_tick_ms) + u32::from(elapsed_ms);
        self.since_tick_ms = (ms % TICK_MS) as u8;
        let new_ticks = u8::try_from(ms / TICK_MS).unwrap_or(u8::MAX);
        let mut long_down = KeySet::EMPTY;
        for key in was_down | down {
            let Some(ticks) = self.ticks_by_key.get_mut(usize::from(key.0)) else { break };
            *ticks = match *ticks {
                _ if !down.contains(key) => 0,
                0 => 1,
                ticks => ticks.saturating_add(new_ticks),
            };
            long_down.set(key, *ticks >= STUCK_TICKS);
        }
        long_down
    }
}
