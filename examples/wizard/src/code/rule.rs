use heapless::Vec;
use ht1628::Segments;

use super::call::{Common, MAX_LIST};
use super::digit::{Digit, LIST_LENGTHS, list, most_frequent};

/// The regular part of a wiring.
#[derive(Clone, PartialEq)]
pub struct Rule {
    pub common: Common,
    pub segment_lines: Vec<u8, MAX_LIST>,
}

impl Rule {
    pub fn usual(common: Common) -> Self {
        Self { common, segment_lines: common.usual_order().iter().copied().collect() }
    }

    /// The usual rules, those that most digits follow, and those that a single digit does.
    pub fn candidates(digits: &[Digit]) -> impl Iterator<Item = Self> {
        [Common::Grid, Common::Bit, Common::Address].into_iter().flat_map(move |common| {
            let learned = LIST_LENGTHS.into_iter().flat_map(move |len| {
                let learn = move |digits| Self::followed_by(digits, common, len);
                let of_most = learn(digits);
                let of_one = digits.chunks(1).map(learn);
                [of_most.clone()].into_iter().chain(of_one.filter(move |rule| *rule != of_most))
            });
            [Self::usual(common)].into_iter().chain(learned.flatten())
        })
    }

    /// The rule that most of `digits` follow, for a list of `len` segments.
    fn followed_by(digits: &[Digit], common: Common, len: usize) -> Option<Self> {
        let line_of = |&segment: &Segments| {
            let leds = digits.iter().filter_map(|digit| digit.led(segment));
            most_frequent(leds.map(|led| common.split(led).1))
        };
        Some(Self { common, segment_lines: list(len).iter().map(line_of).collect::<Option<_>>()? })
    }
}
