use crate::keys::{Key, KeySet};

/// Times are counted in ticks, so that a byte for each key is enough.
const TICK_MS: u32 = 64;

/// 10 s, and one more tick because the first may come at once.
const STUCK_TICKS: u8 = 10_000_u32.div_ceil(TICK_MS) as u8 + 1;

/// Finds the keys that have been down for so long that they may be stuck.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct DownTimes {
    ticks_by_key: [u8; Key::COUNT],
    since_tick_ms: u8,
}

impl DownTimes {
    pub(super) const fn new() -> Self {
        Self { ticks_by_key: [0; Key::COUNT], since_tick_ms: 0 }
    }

    /// Takes the keys that stayed down in a scan. Returns those that have been down for 10 s.
    pub(super) fn advance(&mut self, stayed: KeySet, elapsed_ms: u16) -> KeySet {
        let ms = u32::from(self.since_tick_ms) + u32::from(elapsed_ms);
        self.since_tick_ms = (ms % TICK_MS) as u8;
        let new_ticks = u8::try_from(ms / TICK_MS).unwrap_or(u8::MAX);
        // A mask that moves along takes much less flash than the methods of `KeySet`.
        let (mut key_bit, mut long_down) = (1_u64, 0);
        for ticks in &mut self.ticks_by_key {
            *ticks = if stayed.bits() & key_bit != 0 { ticks.saturating_add(new_ticks) } else { 0 };
            if *ticks >= STUCK_TICKS {
                long_down |= key_bit;
            }
            key_bit <<= 1;
        }
        KeySet::from_bits(long_down)
    }
}
