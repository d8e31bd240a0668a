//! What every stage of a replay passes to the next.

// Once the bus has been found, its channels have these numbers.
pub(super) const STB: u16 = 0;
pub(super) const CLK: u16 = 1;
pub(super) const DIO: u16 = 2;
pub(super) const DOUT: u16 = 3;

/// An address, and the largest RAM.
const MOST_BITS: usize = 8 * 17;

/// A channel takes a new level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    pub(super) at_ns: u64,
    /// The file's unit of time here, and at least 1.
    pub(super) tick_ns: u64,
    /// Equal for changes that the file gives the same time, which may be finer than `at_ns`.
    pub(super) moment: u32,
    pub(super) channel: u16,
    pub(super) high: bool,
    /// False for the level that the channel starts with.
    pub(super) is_edge: bool,
}

impl Change {
    pub(super) fn is_edge_of(&self, channel: u16) -> bool {
        self.is_edge && self.channel == channel
    }

    pub(super) fn is_rise_of(&self, channel: u16) -> bool {
        self.is_edge_of(channel) && self.high
    }

    pub(super) fn ns_since(&self, earlier: &Self) -> u64 {
        self.at_ns.saturating_sub(earlier.at_ns)
    }
}

/// The two edges of each pulse on `channel`, high and low alike.
pub(super) fn pulses(changes: &[Change], channel: u16) -> impl Iterator<Item = (&Change, &Change)> {
    let edges = changes.iter().filter(move |change| change.is_edge_of(channel));
    edges.clone().zip(edges.skip(1))
}

/// The bits that a frame's rising clocks have latched.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bits {
    pub(super) count: usize,
    command: u8,
}

impl Bits {
    pub(super) fn push(&mut self, high: bool) {
        if self.count < 8 {
            self.command |= u8::from(high) << self.count;
        }
        self.count += 1;
    }

    pub(super) fn are_whole_bytes(self) -> bool {
        self.count > 0 && self.count % 8 == 0
    }

    /// Whether they start with a read command, but for its last bit.
    pub(super) fn are_nearly_a_read(self) -> bool {
        self.command & 0x7F == 0x42
    }

    /// Whether the bits from here on are the chip's.
    pub(super) fn are_in_reply(self) -> bool {
        self.count >= 8 && self.command & 0xC3 == 0x42
    }

    /// Whether this is a command as the datasheets write it, with data only if it takes some.
    pub(super) fn make_sense(self) -> bool {
        self.are_whole_bytes()
            && match self.command {
                0x42 | 0x46 | 0xC0..=0xCF => self.count > 8,
                _ => self.count == 8 && self.is_lone_command(),
            }
    }

    /// Whether this is what two frames look like when STB's pulse between them is missed.
    pub(super) fn look_joined(self) -> bool {
        self.are_whole_bytes()
            && (self.count > MOST_BITS || self.count > 8 && self.is_lone_command())
    }

    fn is_lone_command(self) -> bool {
        matches!(self.command, 0x00..=0x03 | 0x40 | 0x44 | 0x80..=0x8F)
    }
}

#[cfg(test)]
mod tests {
    use super::Bits;

    fn bits(command: u8, bytes: usize) -> Bits {
        let mut bits = Bits::default();
        (0..8 * bytes).for_each(|index| bits.push(command >> (index % 8) & 1 != 0));
        bits
    }

    #[test]
    fn only_a_read_or_an_address_takes_data() {
        for (command, takes_data) in [(0x03, false), (0x40, false), (0x42, true), (0xC0, true)] {
            let (alone, with_data) = (bits(command, 1), bits(command, 2));
            assert_eq!((alone.make_sense(), with_data.make_sense()), (!takes_data, takes_data));
            assert_eq!((alone.look_joined(), with_data.look_joined()), (false, !takes_data));
            assert_eq!(alone.are_nearly_a_read(), command == 0x42);
        }
    }

    #[test]
    fn a_frame_longer_than_any_ram_looks_like_two() {
        assert_eq!([17, 18].map(|bytes| bits(0xC0, bytes).look_joined()), [false, true]);
    }
}
