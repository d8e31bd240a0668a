//! Lists the LEDs that a write switches, by grid or by bit, and draws the RAM as a table.

use ht1628::sim::State;

pub const MOST_GRIDS: usize = 8;
pub const BITS: usize = 16;

/// What each line of a listing is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    ByGrid,
    ByBit,
}

/// An LED that went on or off. `grid` and `bit` are the numbers that `Led::new` takes.
#[derive(Clone, Copy)]
pub struct Switch {
    pub grid: usize,
    pub bit: usize,
    pub is_on: bool,
}

impl Switch {
    /// The LEDs that differ between two values of the RAM byte at `address`.
    pub fn between(address: usize, old: u8, new: u8) -> impl Iterator<Item = Self> {
        let changed = (0..8).filter(move |place| (old ^ new) >> place & 1 != 0);
        changed.map(move |place| Self {
            grid: address / 2,
            bit: address % 2 * 8 + place,
            is_on: new >> place & 1 != 0,
        })
    }
}

impl Grouping {
    /// Lines such as `grid 0: bits 1, 2 on; bit 4 off`, or `bit 2: grids 0, 3 off; grid 1 on`.
    pub fn lines(self, switches: &[Switch]) -> Vec<String> {
        let (subject, member, order) = match self {
            Self::ByGrid => ("grid", "bit", [true, false]),
            Self::ByBit => ("bit", "grid", [false, true]),
        };
        let line = |number| {
            let list = |is_on| list(member, &self.members(switches, number, is_on), is_on);
            let lists: Vec<_> = order.into_iter().filter_map(list).collect();
            (!lists.is_empty()).then(|| format!("{subject} {number}: {}", lists.join("; ")))
        };
        (0..BITS).filter_map(line).collect()
    }

    /// The bits that were switched in grid `number`, or the grids that were switched in that bit.
    fn members(self, switches: &[Switch], number: usize, is_on: bool) -> Vec<usize> {
        let member = |switch: &Switch| match self {
            Self::ByGrid => (switch.grid == number).then_some(switch.bit),
            Self::ByBit => (switch.bit == number).then_some(switch.grid),
        };
        switches.iter().filter(|switch| switch.is_on == is_on).filter_map(member).collect()
    }
}

fn list(noun: &str, numbers: &[usize], is_on: bool) -> Option<String> {
    let plural = if numbers.len() > 1 { "s" } else { "" };
    let level = if is_on { "on" } else { "off" };
    let numbers: Vec<_> = numbers.iter().map(usize::to_string).collect();
    (!numbers.is_empty()).then(|| format!("{noun}{plural} {} {level}", numbers.join(", ")))
}

/// A row for each grid, and a column for each bit.
pub fn ram_table(state: &State) -> String {
    let mut table = String::from("Final RAM (# is on, . is off, ? is unknown):\nbit   ");
    table.extend((0..BITS).map(|bit| format!("{bit:>3}")));
    for (grid, bytes) in known_bytes(state).chunks(2).enumerate() {
        table += &format!("\ngrid {grid}");
        for byte in bytes {
            table.extend((0..8).map(|place| match byte {
                Some(byte) if byte >> place & 1 != 0 => "  #",
                Some(_) => "  .",
                None => "  ?",
            }));
        }
    }
    table
}

/// Only the state's text tells which bytes are unknown. It starts as `RAM: 06 ?? 5B`.
fn known_bytes(state: &State) -> Vec<Option<u8>> {
    let text = state.to_string();
    let words = text.split_whitespace().skip(1);
    state.ram().iter().zip(words).map(|(&byte, word)| (word != "??").then_some(byte)).collect()
}
