//! The test patterns. Together they show any one mistake in a map. No I/O.
//!
//! | Mistake | Where it shows |
//! |---|---|
//! | A segment is on an LED that is not there | The first pattern lights every segment |
//! | Two segments are swapped | Shapes follow, until each pair has differed in some digit |
//! | An icon has an LED too many | Pattern n lights only the nth LED of each icon and colon |
//! | An LED was missed | The last patterns light no icon, and all LEDs that seem unused |

use core::array;

use heapless::Vec;
use ht1628::Segments;

use crate::code::LONG_LIST;
use crate::leds::LedSet;
use crate::panel_map::{MAX_DIGITS, PanelMap, Thing};
use crate::part::Part;
use crate::words::segments_named;

/// "23.47.": each segment is lit in another choice of these four.
const SHAPES_7: [&str; 4] = ["abdeg", "abcdgdp", "bcfg", "abcdp"];
/// The same holds for these. No four characters have it.
const SHAPES_14: [&str; 4] = ["aceg1hkmdp", "bcfg1jkndp", "defg1lmndp", "g2hjklmndp"];
/// "568901", so that the first ten digits all differ.
const MORE_SHAPES: [&str; 6] = ["acdfg", "acdefg", "abcdefg", "abcdfg", "abcdef", "bc"];
/// How far the four shapes have moved in each round. Every digit gets all four in the end.
const SHIFTS: [usize; 5] = [0, 2, 1, 3, 0];

pub struct Patterns<'a> {
    pub map: &'a PanelMap<'a>,
    pub count: usize,
    /// How many patterns, after the first, have shapes on the digits.
    rounds_of_shapes: usize,
    /// The most LEDs that any icon has.
    rounds_of_icons: usize,
    /// What `map` does not use, in the modes with the most grids and with the most lines.
    unused: [LedSet; 2],
}

impl<'a> Patterns<'a> {
    pub fn new(part: &'static Part, map: &'a PanelMap<'a>) -> Self {
        let used = map.used();
        let unused = part.widest_modes(used).map(|leds| leds.without(used));
        let rounds_of_shapes = rounds_of_shapes(map);
        let rounds_of_icons = map.icons().map(|(_, leds)| leds.iter().count()).max().unwrap_or(0);
        let rounds_of_unused = if unused[0] == unused[1] { 1 } else { 2 };
        let for_icons = if rounds_of_icons == 0 { 0 } else { rounds_of_icons + rounds_of_unused };
        let count = for_icons.max(1 + rounds_of_shapes);
        Self { map, count, rounds_of_shapes, rounds_of_icons, unused }
    }

    /// The LEDs to turn on for the pattern with this index.
    pub fn leds(&self, index: usize) -> LedSet {
        let is_lit = |&(led, thing): &_| match (thing, index) {
            (Thing::Segments(..), 0) => true,
            (Thing::Segments(digit, segments), _) => {
                index <= self.rounds_of_shapes && is_on(segments, shape(self.map, index - 1, digit))
            }
            _ => self.map.leds_of(thing).iter().nth(index) == Some(led),
        };
        let unused = match self.count.saturating_sub(index) {
            1 => self.unused[1],
            2 if index >= self.rounds_of_icons.max(1) => self.unused[0],
            _ => LedSet::default(),
        };
        unused.union(self.map.iter().filter(is_lit).map(|(led, _)| led).collect())
    }
}

fn shape(map: &PanelMap<'_>, round: usize, digit: usize) -> Segments {
    let shapes = if map.digits.have_14_segments { SHAPES_14 } else { SHAPES_7 };
    let place = digit % (shapes.len() + MORE_SHAPES.len());
    let letters = match place.checked_sub(shapes.len()) {
        Some(more) if round == 0 => MORE_SHAPES[more],
        _ => shapes[(place + SHIFTS[round]) % shapes.len()],
    };
    segments_named(letters).unwrap_or_default()
}

/// An LED that lights several segments goes with the first of them.
fn is_on(segments: Segments, shape: Segments) -> bool {
    shape.bits() >> segments.bits().trailing_zeros() & 1 != 0
}

/// How many rounds it takes until each two segments have differed in a digit that has both.
fn rounds_of_shapes(map: &PanelMap<'_>) -> usize {
    // The LEDs of each digit that can show a difference, and what each round lights of those.
    let working = map.used().without(map.dead);
    let view = |digit| {
        let lit = array::from_fn(|round| {
            let shape = shape(map, round, digit);
            map.digit(digit).map(|(_, tied)| tied).filter(|&tied| is_on(tied, shape)).collect()
        });
        (map.segments_among(digit, working), lit)
    };
    let digits: Vec<(Segments, [Segments; SHIFTS.len()]), MAX_DIGITS> =
        (0..map.digits.count).map(view).collect();
    let has_one = |set: Segments, pair| set.intersects(pair) && !set.contains(pair);
    let first_to_differ = |pair: Segments| {
        (0..SHIFTS.len()).find(|&round| {
            let mut with_both = digits.iter().filter(|(has, _)| has.contains(pair));
            with_both.any(|(_, lit)| has_one(lit[round], pair))
        })
    };
    let pairs = LONG_LIST.iter().flat_map(|&one| LONG_LIST.map(|other| one | other));
    // A colon is easily taken for a point, but for nothing else.
    let pairs = pairs.chain([Segments::DP | Segments::COLON]);
    // Where a digit has only one of the two, the first pattern shows a swap.
    let pairs = pairs.filter(|&pair| !digits.iter().any(|&(has, _)| has_one(has, pair)));
    // One round is needed in any case, to show the order of the digits.
    pairs.filter_map(first_to_differ).max().unwrap_or(0) + 1
}
