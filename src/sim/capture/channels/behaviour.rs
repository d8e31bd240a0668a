//! Tells the lines of the bus by what they do.

use std::vec;
use std::vec::Vec;

use super::clock::{Activity, Clock, Pair, share};
use super::traffic::Traffic;
use crate::sim::capture::change::Change;

/// A pair that scores less is not STB and CLK.
const LEAST_SCORE: f64 = 0.7;
/// The same, for a pair whose frames hold no known commands.
const LEAST_SCORE_ALONE: f64 = 1.1;
/// How many of the best pairs are decoded, to see which of them carries commands.
const PAIRS_TO_DECODE: usize = 4;

/// Three channels that may be STB, CLK and DIO.
#[derive(Clone, Copy, Debug)]
pub(super) struct Guess {
    pub(super) lines: [u16; 3],
    pub(super) commands: usize,
    frames: usize,
    score: f64,
    /// STB and CLK look right, whatever they carry.
    is_clear: bool,
}

impl Guess {
    /// Noise can pass for a frame or two.
    pub(super) fn may_be_chance(&self) -> bool {
        !self.is_clear && self.commands < 4
    }

    pub(super) fn carries_commands(&self) -> bool {
        self.commands > 0 && 2 * self.commands >= self.frames
    }
}

/// A stretch of a capture.
#[derive(Debug)]
pub(super) struct Behaviour<'a> {
    changes: &'a [Change],
    channels: Vec<Activity>,
}

impl<'a> Behaviour<'a> {
    pub(super) fn new(changes: &'a [Change], channels: usize) -> Self {
        let mut channels = vec![Activity::default(); channels];
        for change in changes.iter().filter(|change| change.is_edge) {
            if let Some(activity) = channels.get_mut(usize::from(change.channel)) {
                activity.count(change);
            }
        }
        Self { changes, channels }
    }

    pub(super) fn busiest(&self) -> Option<(u16, usize)> {
        let edges = (0..).zip(&self.channels).map(|(channel, activity)| (channel, activity.edges));
        edges.max_by_key(|&(_, edges)| edges)
    }

    /// The likeliest bus that has each of the `chosen` channels in its place.
    pub(super) fn guess(&self, chosen: [Option<u16>; 4]) -> Option<Guess> {
        let [stb, clk, dio, _] = chosen;
        let may_be = |wanted: Option<u16>, channel: u16| match wanted {
            Some(wanted) => channel == wanted,
            None => !chosen.contains(&Some(channel)) && self.of(channel).edges > 0,
        };
        let all = || (0..).take(self.channels.len());

        let mut pairs = Vec::new();
        for stb in all().filter(|&channel| may_be(stb, channel)) {
            let clocks = all().zip(Clock::all(self.changes, self.channels.len(), stb));
            let clocks = clocks.filter(|&(channel, _)| channel != stb && may_be(clk, channel));
            pairs.extend(clocks.map(|(clk, clock)| clock.pair([stb, clk], self.of(clk))));
            pairs.retain(|pair| pair.score >= LEAST_SCORE);
            pairs.sort_by(|a, b| b.score.total_cmp(&a.score));
            pairs.truncate(PAIRS_TO_DECODE);
        }

        let mut best: Option<Guess> = None;
        for Pair { lines: [stb, clk], score, is_clock_shared } in pairs {
            let is_clear = !is_clock_shared && score >= LEAST_SCORE_ALONE;
            let traffic = Traffic::new(self.changes, self.channels.len(), [stb, clk], None);
            for dio in all().filter(|&it| it != stb && it != clk && may_be(dio, it)) {
                let (data, frames) = (traffic.of(dio), traffic.frames);
                let clocked = share(data.clocked_edges, data.edges + 1);
                let score = score + 2.0 * share(data.commands, frames) + clocked;
                let guess = Guess {
                    lines: [stb, clk, dio],
                    commands: data.commands,
                    frames,
                    score,
                    is_clear,
                };
                // A bus with no readable commands must look like one in every other way.
                let is_credible = guess.carries_commands() || (is_clear && clocked > 0.3);
                if is_credible && best.is_none_or(|best| score > best.score) {
                    best = Some(guess);
                }
            }
        }
        best
    }

    /// A channel that moves in key replies and rests in commands, if DIO shows no reply itself.
    pub(super) fn dout(&self, lines: [u16; 3], suggested: Option<u16>) -> Option<u16> {
        let [stb, clk, dio] = lines;
        let traffic = Traffic::new(self.changes, self.channels.len(), [stb, clk], Some(dio));
        let others = (0..).zip(&traffic.channels).filter(|(channel, _)| !lines.contains(channel));
        let mut resting = others.filter(|(_, data)| data.edges_in_commands <= data.edges / 8);
        if traffic.of(dio).own_reply_edges > 0 {
            return None;
        }
        let moving = resting.clone().filter(|(_, data)| {
            data.edges_in_replies > 0 && 4 * data.edges_in_replies >= data.edges
        });
        let by_behaviour = moving.max_by_key(|(_, data)| data.edges_in_replies);
        let by_name = || resting.find(|&(channel, _)| Some(channel) == suggested);
        by_behaviour.or_else(by_name).map(|(channel, _)| channel)
    }

    fn of(&self, channel: u16) -> Activity {
        self.channels.get(usize::from(channel)).copied().unwrap_or_default()
    }
}
