//! Random numbers that are the same in every run.

pub struct Random(pub u64);

impl Random {
    pub fn between(&mut self, least: u64, most: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        least + (self.0 >> 33) % (most - least + 1)
    }

    pub fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(1, choices.len() as u64) as usize - 1]
    }

    pub fn bytes(&mut self, least: u64, most: u64) -> Vec<u8> {
        (0..self.between(least, most)).map(|_| self.between(0, 255) as u8).collect()
    }
}

/// Seeds for a quick run. For a longer one, set `SEEDS`.
pub fn seeds(usual: u64) -> impl Iterator<Item = (u64, Random)> {
    let count = std::env::var("SEEDS").map_or(usual, |count| count.parse().unwrap());
    (0..count).map(seed)
}

pub fn seed(seed: u64) -> (u64, Random) {
    (seed, Random(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)))
}
