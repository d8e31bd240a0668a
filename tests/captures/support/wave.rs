//! Draws waveforms from the datasheets' timing diagram, and samples them as an analyser does.

use std::collections::BTreeMap;

use super::random::Random;

pub const STB: usize = 0;
pub const CLK: usize = 1;
pub const DIO: usize = 2;

/// Times in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub struct Host {
    pub low: u64,
    pub high: u64,
    /// From CLK falling to DIO being set. Below zero, it is set while CLK is still high.
    pub dio_after: i64,
    /// From the read command's last rising clock to the host letting go of DIO.
    pub release_after: u64,
    /// It lets go of DIO in that way after its last byte in every transfer.
    pub always_releases: bool,
    /// From the end of the last clock's high time to STB rising.
    pub to_stb: u64,
    pub stb_high: u64,
    /// The channel that carries replies.
    pub dout: usize,
}

impl Host {
    pub const LEGAL: Self = Self::at(2_300);

    pub const fn at(half: u64) -> Self {
        Self {
            low: half,
            high: half,
            dio_after: 120,
            release_after: half,
            always_releases: false,
            to_stb: 1_100,
            stb_high: 4_600,
            dout: DIO,
        }
    }

    pub fn sends(self, frames: &[&[u8]]) -> Wave {
        let mut wave = Wave::idle(self.dout + 1);
        frames.iter().for_each(|frame| self.add(&mut wave, frame, 8 * frame.len()));
        wave
    }

    /// Appends a frame of the first `bits` of `bytes`.
    pub fn add(self, wave: &mut Wave, bytes: &[u8], bits: usize) {
        let mut now = wave.end_ns;
        wave.set(STB, now, false);
        for bit in 0..bits {
            let is_reply = bytes[0] == 0x42 && bit >= 8;
            if is_reply && bit == 8 {
                wave.set(DIO, now + self.release_after, true);
                now += 2_500;
            }
            now += self.high;
            wave.set(CLK, now, false);
            let (line, delay) = if is_reply { (self.dout, 120) } else { (DIO, self.dio_after) };
            wave.set(line, now.saturating_add_signed(delay), bytes[bit / 8] >> (bit % 8) & 1 != 0);
            now += self.low;
            wave.set(CLK, now, true);
        }
        if self.always_releases && bytes[0] != 0x42 {
            wave.set(DIO, now + self.release_after.min(self.high), true);
        }
        now += self.high + self.to_stb;
        wave.set(STB, now, true);
        wave.set(DIO, now + 30, true);
        wave.set(self.dout, now + 30, true);
        wave.end_ns = now + self.stb_high;
    }
}

#[derive(Clone)]
pub struct Wave {
    /// For each channel, its levels by time. Each starts high.
    channels: Vec<BTreeMap<u64, bool>>,
    pub end_ns: u64,
}

impl Wave {
    pub fn idle(channels: usize) -> Self {
        Self { channels: vec![BTreeMap::new(); channels], end_ns: 20_000 }
    }

    pub fn set(&mut self, channel: usize, ns: u64, high: bool) {
        self.channels[channel].insert(ns, high);
    }

    /// When `channel` takes the level `high` for the `n`th time, from 0.
    pub fn edge_ns(&self, channel: usize, high: bool, n: usize) -> u64 {
        *self.channels[channel].iter().filter(|edge| *edge.1 == high).nth(n).unwrap().0
    }

    pub fn with_glitch(mut self, channel: usize, ns: u64, width_ns: u64) -> Self {
        let level = self.level(channel, ns);
        self.set(channel, ns, !level);
        self.set(channel, ns + width_ns, level);
        self
    }

    /// Adds a channel that changes after each of the times that `next_ns` gives.
    pub fn with_channel(mut self, mut next_ns: impl FnMut() -> u64) -> Self {
        let times = std::iter::successors(Some(next_ns()), |ns| ns.checked_add(next_ns()));
        let times = times.take_while(|&ns| ns < self.end_ns);
        self.channels.push(times.zip([false, true].into_iter().cycle()).collect());
        self
    }

    pub fn with_noise(self, seed: u64, longest_ns: u64) -> Self {
        let mut random = Random(seed);
        self.with_channel(|| random.between(1, longest_ns))
    }

    /// Adds an open input that follows `channel` a little late, and misses one edge in `one_in`.
    pub fn with_copy(mut self, channel: usize, one_in: u64, random: &mut Random) -> Self {
        let delay_ns = random.between(0, 150);
        let edges = self.channels[channel].iter().filter(|_| random.between(1, one_in) > 1);
        self.channels.push(edges.map(|(ns, &high)| (ns + delay_ns, high)).collect());
        self
    }

    pub fn in_order(&self, order: &[usize]) -> Self {
        Self { channels: order.iter().map(|&n| self.channels[n].clone()).collect(), ..*self }
    }

    pub fn exact(&self) -> Samples {
        self.sampled_at(1_000_000_000)
    }

    pub fn sampled_at(&self, hz: u64) -> Samples {
        let index = |ns: u64| (u128::from(ns) * u128::from(hz)).div_ceil(1_000_000_000) as u64;
        let times = self.channels.iter().flat_map(BTreeMap::keys);
        let mut indices: Vec<_> = times.map(|&ns| index(ns)).chain([0]).collect();
        indices.sort_unstable();
        let levels = |index: u64| -> Vec<bool> {
            let ns = (u128::from(index) * 1_000_000_000 / u128::from(hz)) as u64;
            (0..self.channels.len()).map(|channel| self.level(channel, ns)).collect()
        };
        let mut rows: Vec<_> = indices.into_iter().map(|index| (index, levels(index))).collect();
        rows.dedup_by(|a, b| a.1 == b.1);
        Samples { hz, rows, len: index(self.end_ns) + 1 }
    }

    fn level(&self, channel: usize, ns: u64) -> bool {
        self.channels[channel].range(..=ns).next_back().is_none_or(|(_, &high)| high)
    }
}

pub struct Samples {
    pub hz: u64,
    /// The samples that differ from the one before, by their index.
    pub rows: Vec<(u64, Vec<bool>)>,
    pub len: u64,
}
