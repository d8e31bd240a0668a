//! The plan of one run of the main loop. A seed picks its chip, its bus and its engine.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use fastrand::Rng;

use super::engine::{ENGINES, Engine};
use super::firmware::{self, BUSES, BusKind, Calls};
use super::judge::{Report, Wrong};
use super::noisy_bus::{Glitch, SpareBits};
use super::wires::{Change, Circuit, MS, Wire};

/// The first pass comes after `init`.
pub const START_MS: u32 = 210;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Tm1639,
    Tm1618,
    Tm1638,
    Ht1628,
    Pt6958,
    Tm1629,
}

/// Their replies have 2, 3, 4 and 5 bytes.
pub const WITH_SPARE_BITS: [Part; 4] = [Part::Tm1639, Part::Tm1618, Part::Tm1638, Part::Ht1628];
pub const WITHOUT_SPARE_BITS: [Part; 2] = [Part::Pt6958, Part::Tm1629];

/// A fault that comes and goes between passes, so it breaks no transfer.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Unplugged,
    UnpluggedWithPullUp,
    /// At the end of its time.
    Reset,
    /// In the first scan after its time.
    Glitch(Glitch),
}

/// Times count from power-on.
#[derive(Debug)]
pub struct Trial {
    pub rng: Rng,
    pub part: Part,
    pub bus: BusKind,
    pub engine: Engine,
    pub calls: Calls,
    pub poll_ms: u32,
    /// What the firmware's clock says at power-on.
    pub clock_ms: u32,
    pub circuit: Circuit,
    pub scans_only_while_on: bool,
    pub spare_bits: SpareBits,
    pub scan_ms: u16,
    pub deaf_ms: u16,
    pub bounce_ms: u16,
    /// When a finger is on the first key of the chip's reply, and when one is on the last key.
    pub holds: [Vec<Range<u32>>; 2],
    pub faults: Vec<(Fault, Range<u32>)>,
    /// When each wire opens and closes, in nanoseconds.
    pub(super) breaks: Vec<(u64, Change)>,
}

pub struct Outcome {
    pub wrong: BTreeSet<Wrong>,
    pub reports: Vec<Report>,
    pub unseen_resets: u32,
}

impl Trial {
    /// With no fault and no finger so far.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self {
            poll_ms: rng.u32(1..=40),
            circuit: Circuit {
                capacitor_ns: rng.u64(0..=20 * MS),
                has_the_pull_up: rng.bool(),
                has_floating_inputs: rng.bool(),
                has_expander: false,
            },
            scans_only_while_on: rng.bool(),
            part: WITH_SPARE_BITS[usize::from(rng.u8(0..4))],
            bus: rng.choice(BUSES).unwrap(),
            engine: rng.choice(ENGINES).unwrap(),
            scan_ms: rng.u16(8..=14),
            deaf_ms: rng.choice([0, 50, 150, 200]).unwrap(),
            calls: Calls::Step,
            clock_ms: 0,
            spare_bits: SpareBits::Fixed([0; 5]),
            bounce_ms: 0,
            holds: Default::default(),
            faults: vec![],
            breaks: vec![],
            rng,
        }
    }

    /// A slow chip with bouncing keys. It is deaf while it powers up, but scans all the time.
    pub fn on_a_slow_chip(seed: u64) -> Self {
        let (scan_ms, deaf_ms, bounce_ms) = (14, 200, 5);
        Self { scan_ms, deaf_ms, bounce_ms, scans_only_while_on: false, ..Self::new(seed) }
    }

    pub fn open(&mut self, wires: &[Wire], time_ns: Range<u64>) {
        for &wire in wires {
            self.breaks.push((time_ns.start, Change::Open(wire)));
            self.breaks.push((time_ns.end, Change::Close(wire)));
        }
    }

    /// Opens and closes `wires` together. Each stays open, or closed, for about `every_ns`.
    pub fn chatter(&mut self, wires: &[Wire], time_ms: Range<u32>, every_ns: u64) {
        self.chatter_unevenly(wires, time_ms, every_ns, every_ns);
    }

    pub fn chatter_unevenly(
        &mut self,
        wires: &[Wire],
        time_ms: Range<u32>,
        open_ns: u64,
        closed_ns: u64,
    ) {
        let (mut ns, end_ns) = (u64::from(time_ms.start) * MS, u64::from(time_ms.end) * MS);
        loop {
            let opens_ns = ns + self.rng.u64(1..2 * closed_ns);
            if opens_ns >= end_ns {
                return;
            }
            ns = end_ns.min(opens_ns + self.rng.u64(1..2 * open_ns));
            self.open(wires, opens_ns..ns);
        }
    }

    /// The milliseconds of each fault. All the breaks of wires count as one.
    pub(super) fn troubled_times(&self) -> Vec<Range<u32>> {
        let breaks_ns = self.breaks.iter().map(|(ns, _)| *ns);
        let breaks = breaks_ns.clone().min().zip(breaks_ns.max());
        let breaks = breaks.map(|(first, last)| (first / MS) as u32..last.div_ceil(MS) as u32);
        self.faults.iter().map(|(_, time)| time.clone()).chain(breaks).collect()
    }

    pub fn run(&self) -> Outcome {
        firmware::run(self)
    }
}

/// Runs the trials that `set_up` plans, and returns those that went wrong, with their seeds.
pub fn wrong_trials(name: &str, trials: u64, set_up: impl Fn(&mut Trial)) -> Vec<(u64, Outcome)> {
    let outcomes = (0..trials).map(|seed| {
        let mut trial = Trial::new(seed);
        set_up(&mut trial);
        (seed, trial.run())
    });
    let wrong = Vec::from_iter(outcomes.filter(|(_, outcome)| !outcome.wrong.is_empty()));
    let mut kinds = BTreeMap::new();
    for kind in wrong.iter().flat_map(|(_, outcome)| &outcome.wrong) {
        *kinds.entry(kind).or_insert(0) += 1;
    }
    println!("{name}: {} of {trials} wrong {kinds:?}", wrong.len());
    wrong
}

#[track_caller]
pub fn assert_none<'a>(wrong: impl IntoIterator<Item = &'a (u64, Outcome)>) {
    let seeds = Vec::from_iter(wrong.into_iter().map(|(seed, outcome)| (seed, &outcome.wrong)));
    assert_eq!(seeds, []);
}
