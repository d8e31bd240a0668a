//! The test patterns. Together they show any one mistake in a map. No I/O.
//!
//! | Mistake | Where it shows |
//! |---|---|
//! | A segment is on an LED that is not there | The first pattern lights every segment |
//! | Two segments are swapped | Shapes follow. One of them lights one segment and not the other |
//! | Two digits are swapped | They get different shapes, or else one is lit and the other is dark |
//! | An icon has an LED too many | Pattern n lights only the nth LED of each icon and colon |
//! | An LED was missed | The last patterns light no icon, and all LEDs that seem unused |

use core::{array, iter};

use heapless::Vec;
use ht1628::Segments;

use crate::code::LONG_LIST;
use crate::leds::LedSet;
use crate::panel_map::{MAX_DIGITS, PanelMap, Thing};
use crate::part::Part;
use crate::words::segments_named;

/// "23.47.". For any two segments, one of these shapes lights one segment and not the other.
const SHAPES_7: [&str; 4] = ["abdeg", "abcdgdp", "bcfg", "abcdp"];
/// The same for 14 segments. No four real characters can do that, so these are made up.
const SHAPES_14: [&str; 4] = ["aceg1hkmdp", "bcfg1jkndp", "defg1lmndp", "g2hjklmndp"];
/// "568901". With the four shapes above, the first ten digits each get a different shape.
const MORE_SHAPES: [&str; 6] = ["acdfg", "acdefg", "abcdefg", "abcdfg", "abcdef", "bc"];
/// By how many digits the four shapes have moved in each round. Each digit gets all four.
const SHIFTS: [usize; 5] = [0, 2, 1, 3, 0];

/// Some bits of a digit's index, each at most once.
type IndexBits = Vec<u32, { MAX_DIGITS.ilog2() as usize + 1 }>;

pub struct Patterns<'a> {
    pub map: &'a PanelMap<'a>,
    pub count: usize,
    /// How many patterns, after the first, have shapes on the digits.
    rounds_of_shapes: usize,
    /// These tell apart the digits that the shapes do not. Each bit adds a pattern, which lights
    /// the digits that have this bit set in their index.
    index_bits: IndexBits,
    /// The most LEDs that any icon has.
    rounds_of_icons: usize,
    /// What `map` does not use, in the modes with the most grids and with the most lines.
    unused: [LedSet; 2],
}

impl<'a> Patterns<'a> {
    pub fn new(part: &'static Part, map: &'a PanelMap<'a>) -> Self {
        let used = map.used();
        let unused = part.widest_modes(used).map(|leds| leds.without(used));
        let digits: Vec<_, MAX_DIGITS> =
            (0..map.digits.count).map(|digit| Looks::of(map, digit)).collect();
        let rounds_of_shapes = rounds_of_shapes(&digits);
        let index_bits = index_bits(&digits, rounds_of_shapes);
        let rounds_of_icons = map.icons().map(|(_, leds)| leds.iter().count()).max().unwrap_or(0);
        let rounds_of_unused = if unused[0] == unused[1] { 1 } else { 2 };
        let for_icons = if rounds_of_icons == 0 { 0 } else { rounds_of_icons + rounds_of_unused };
        let count = for_icons.max(1 + rounds_of_shapes + index_bits.len());
        Self { map, count, rounds_of_shapes, index_bits, rounds_of_icons, unused }
    }

    /// The LEDs to turn on for the pattern with this index.
    pub fn leds(&self, index: usize) -> LedSet {
        let is_lit = |&(led, thing): &_| match thing {
            Thing::Segments(digit, segments) => self.lights(index, digit, segments),
            _ => self.map.leds_of(thing).iter().nth(index) == Some(led),
        };
        let unused = match self.count.saturating_sub(index) {
            1 => self.unused[1],
            2 if index >= self.rounds_of_icons.max(1) => self.unused[0],
            _ => LedSet::default(),
        };
        unused.union(self.map.iter().filter(is_lit).map(|(led, _)| led).collect())
    }

    /// Whether the pattern with this index lights the LED that has these segments.
    fn lights(&self, index: usize, digit: usize, segments: Segments) -> bool {
        let Some(round) = index.checked_sub(1) else { return true };
        match round.checked_sub(self.rounds_of_shapes) {
            None => is_on(segments, shape(self.map, round, digit)),
            Some(later) => self.index_bits.get(later).is_some_and(|bit| digit >> bit & 1 != 0),
        }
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

/// How one digit looks in the first pattern, and in each round of shapes.
struct Looks {
    /// The segments that can light, with the point and the colon.
    working: Segments,
    in_round: [Segments; SHIFTS.len()],
}

impl Looks {
    fn of(map: &PanelMap<'_>, digit: usize) -> Self {
        let working = map.segments_among(digit, map.used().without(map.dead));
        let in_round = array::from_fn(|round| {
            let shape = shape(map, round, digit);
            let leds = map.digit(digit).map(|(_, tied)| tied);
            leds.filter(|&tied| is_on(tied, shape)).collect::<Segments>() & working
        });
        Self { working, in_round }
    }

    /// What it shows up to that round. Points and colons are left out: they are often wired apart
    /// from their digit, so they do not move when the user mixes up two digits.
    fn strokes(&self, rounds: usize) -> impl Iterator<Item = Segments> {
        let all = iter::once(&self.working).chain(&self.in_round[..rounds]);
        all.map(|&lit| lit - Segments::DP - Segments::COLON)
    }
}

/// How many rounds it takes until, for any two segments, some digit has lit one and not the other.
fn rounds_of_shapes(digits: &[Looks]) -> usize {
    let has_one = |set: Segments, pair| set.intersects(pair) && !set.contains(pair);
    let first_to_differ = |pair: Segments| {
        (0..SHIFTS.len()).find(|&round| {
            let mut with_both = digits.iter().filter(|digit| digit.working.contains(pair));
            with_both.any(|digit| has_one(digit.in_round[round], pair))
        })
    };
    let pairs = LONG_LIST.iter().flat_map(|&one| LONG_LIST.map(|other| one | other));
    // A colon is easily taken for a point, but for nothing else.
    let pairs = pairs.chain([Segments::DP | Segments::COLON]);
    // Where a digit has only one of the two, the first pattern shows a swap.
    let pairs = pairs.filter(|&pair| !digits.iter().any(|digit| has_one(digit.working, pair)));
    // One round is needed in any case, to show the order of the digits.
    pairs.filter_map(first_to_differ).max().unwrap_or(0) + 1
}

/// Finds the digits that look alike in all `rounds`. For each such pair, the result has a bit in
/// which their two indices differ.
fn index_bits(digits: &[Looks], rounds: usize) -> IndexBits {
    let mut bits = IndexBits::new();
    for (first, one) in digits.iter().enumerate() {
        for (second, other) in digits[..first].iter().enumerate() {
            let differing = first ^ second;
            let has_a_bit = bits.iter().any(|bit| differing >> bit & 1 != 0);
            if !has_a_bit && one.strokes(rounds).eq(other.strokes(rounds)) {
                _ = bits.push(differing.trailing_zeros());
            }
        }
    }
    bits
}
