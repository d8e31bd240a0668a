/// Where a chip puts each key in its reply.
///
/// Byte `n` of a reply holds the keys on KS(2n + 1) and KS(2n + 2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct KeyMap {
    first_ks: u8,
    /// 0 if the map is impossible. A separate flag would make each map take more flash.
    last_ks: u8,
    /// For each bit of a reply byte, its bit in a byte of a `KeySet`. Spare bits have none.
    targets: [u8; 8],
}

impl KeyMap {
    pub(crate) const MAX_KS_LINES: u8 = 10;
    pub(crate) const MAX_REPLY_LEN: usize = Self::MAX_KS_LINES as usize / 2;
    pub(crate) const K_LINES: u8 = 4;

    /// Starts the map of a chip that has this many KS lines, from 1 to 10.
    pub const fn new(ks_lines: u8) -> Self {
        let last_ks = if ks_lines <= Self::MAX_KS_LINES { ks_lines } else { 0 };
        Self { first_ks: 1, last_ks, targets: [0; 8] }
    }

    /// The chip has no KS1 pin, so those bits of its reply are spare.
    pub(crate) const fn without_ks1(self) -> Self {
        Self { first_ks: 2, ..self }
    }

    /// Adds a K input. `k` is its number, from 0 to 3.
    ///
    /// Each reply byte has two keys of that input. The key on the odd KS line is at `odd_bit`, and
    /// the key on the even KS line is at `even_bit`. For example, `with_k(1, 0, 3)` puts KS1/K1 at
    /// bit 0 of the first byte, and KS2/K1 at bit 3.
    #[must_use]
    #[expect(clippy::indexing_slicing, reason = "`get_mut` is not const")]
    pub const fn with_k(mut self, k: u8, odd_bit: u8, even_bit: u8) -> Self {
        let (odd, even) = (odd_bit as usize, even_bit as usize);
        let exists = k < Self::K_LINES && odd < 8 && even < 8;
        if exists && odd != even && self.targets[odd] == 0 && self.targets[even] == 0 {
            self.targets[odd] = 1 << k;
            self.targets[even] = 1 << (k + Self::K_LINES);
        } else {
            self.last_ks = 0;
        }
        self
    }

    pub(crate) const fn is_valid(&self) -> bool {
        self.last_ks != 0
    }

    pub(crate) const fn has_key(&self, ks: u8, k: u8) -> bool {
        // Bit `k` is set for each K input that the chip has.
        let (mut inputs, mut rest) = (0, self.targets.as_slice());
        while let [target, others @ ..] = rest {
            (inputs, rest) = (inputs | *target, others);
        }
        self.first_ks <= ks && ks <= self.last_ks && k < Self::K_LINES && inputs >> k & 1 != 0
    }

    /// The bits of a `KeySet` that belong to the chip's KS lines.
    pub(crate) const fn existing_keys(&self) -> u64 {
        (1 << (self.last_ks * Self::K_LINES)) - (1 << ((self.first_ks - 1) * Self::K_LINES))
    }

    pub(crate) const fn reply_len(&self) -> usize {
        self.last_ks.div_ceil(2) as usize
    }

    /// The bits of each reply byte that stand for no key.
    pub(crate) const fn spare_bits(&self) -> u8 {
        let (mut spare, mut rest) = (0, self.targets.as_slice());
        while let [lower @ .., target] = rest {
            (spare, rest) = (spare << 1 | (*target == 0) as u8, lower);
        }
        spare
    }

    /// Reorders a reply byte into a nibble per KS line, with K`k` at bit `k`.
    pub(crate) fn normalize(&self, byte: u8) -> u8 {
        let moved = |bit: usize| self.targets.get(bit).map_or(0, |to| (byte >> bit & 1) * to);
        // Unlike a loop, this folds to a few shifts for the chip at hand.
        moved(0) | moved(1) | moved(2) | moved(3) | moved(4) | moved(5) | moved(6) | moved(7)
    }
}

#[cfg(test)]
mod tests {
    use super::KeyMap;

    #[test]
    fn an_impossible_map_is_invalid() {
        let map = KeyMap::new(10).with_k(1, 0, 3);
        assert!(map.with_k(3, 6, 7).is_valid());
        assert!(!KeyMap::new(0).is_valid() && !KeyMap::new(11).with_k(1, 0, 3).is_valid());
        for (k, odd, even) in [(4, 1, 4), (2, 8, 4), (2, 1, 8), (2, 1, 1), (2, 0, 4), (2, 1, 3)] {
            assert!(!map.with_k(k, odd, even).is_valid(), "K{k} at {odd}/{even}");
        }
    }
}
