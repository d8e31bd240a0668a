//! Every sequence of five replies, under every reading of the datasheets.

use std::cell::RefCell;
use std::collections::BTreeSet;

use crate::harness::engine::{ENGINES, Engine, Keys, erase};
use crate::harness::judge::{Touch, Wrong, judge};
use crate::harness::scripted_chip::{Link, PHANTOM, ScriptedChip, TOUCHED, driver};

const LENGTH: u32 = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Pass {
    /// A sound reply, with the finger up or down.
    Finger(bool),
    /// The finger stays as it was.
    Fault(Link),
}

/// This cut leaves no byte of ones, so the reply looks like a key.
const UNSEEN_CUT: Pass = Pass::Fault(Link::CutAfter(36));

const PASSES: [Pass; 6] = [
    Pass::Finger(false),
    Pass::Finger(true),
    Pass::Fault(Link::Open),
    Pass::Fault(Link::CutAfter(20)),
    UNSEEN_CUT,
    Pass::Fault(Link::BusError),
];

/// The times between the passes of a sequence.
const RHYTHMS: [[u32; LENGTH as usize]; 4] = [[1; 5], [10; 5], [40; 5], [25, 2, 40, 19, 33]];

#[derive(Clone, Copy, Debug)]
enum Reading {
    NoReset,
    /// The chip resets in each fault that the driver can see.
    Resets,
    ResetsAndScansOnlyWhileOn,
}

#[derive(Debug)]
struct Case {
    passes: Vec<Pass>,
    rhythm: [u32; LENGTH as usize],
    starts_touched: bool,
    reading: Reading,
    engine: Engine,
}

impl Case {
    /// Calm passes come before the sequence, and for 1.3 s after it. The finger then lifts.
    fn script(&self) -> impl Iterator<Item = (u32, Pass)> {
        let finger = |pass: &Pass| matches!(pass, Pass::Finger(_));
        let first = Pass::Finger(self.starts_touched);
        let last = self.passes.iter().copied().rfind(finger).unwrap_or(first);
        let sequence = self.rhythm.into_iter().zip(self.passes.iter().copied());
        let before = std::iter::repeat_n((20, first), 3);
        let after = std::iter::repeat_n((20, last), 30);
        before
            .chain(sequence)
            .chain(after)
            .chain(std::iter::repeat_n((35, Pass::Finger(false)), 20))
    }

    fn wrong(&self) -> BTreeSet<Wrong> {
        let chip = RefCell::new(ScriptedChip::default());
        chip.borrow_mut().scans_only_while_on =
            matches!(self.reading, Reading::ResetsAndScansOnlyWhileOn);
        let mut driver = driver(&chip, ht1628::chip::Ht1628);
        driver.frame_mut().write(0, &[0x3F]).unwrap();
        let mut keys = Keys::new(self.engine, [TOUCHED, PHANTOM]);
        let mut touches: Vec<Touch> = vec![];
        let mut now_ms = 0;
        for (wait_ms, pass) in self.script() {
            now_ms += wait_ms;
            self.act(&mut chip.borrow_mut(), pass, now_ms, &mut touches);
            keys.step(erase(driver.step(now_ms)), now_ms);
        }
        let mut wrong = judge(&touches, &keys.reports);
        wrong.extend((chip.borrow().shown() != Some(0x3F)).then_some(Wrong::Picture));
        wrong
    }

    fn act(&self, chip: &mut ScriptedChip, pass: Pass, now_ms: u32, touches: &mut Vec<Touch>) {
        chip.now_ms = now_ms;
        match pass {
            Pass::Finger(is_down) => {
                if is_down && !chip.is_touched {
                    touches.push((TOUCHED, now_ms..now_ms));
                } else if let Some((_, time)) = touches.last_mut().filter(|_| chip.is_touched) {
                    time.end = now_ms;
                }
                (chip.link, chip.is_touched) = (Link::Sound, is_down);
            }
            Pass::Fault(link) => {
                chip.link = link;
                let is_seen = pass != UNSEEN_CUT && link != Link::Noisy;
                if is_seen && !matches!(self.reading, Reading::NoReset) {
                    chip.reset();
                }
            }
        }
    }
}

#[test]
fn one_noisy_reply_after_a_reset_does_not_end_a_hold() {
    for (place, rhythm) in (1..LENGTH as usize).flat_map(|place| RHYTHMS.map(|ms| (place, ms))) {
        let mut passes = vec![Pass::Finger(true); LENGTH as usize];
        (passes[0], passes[place]) = (Pass::Fault(Link::Open), Pass::Fault(Link::Noisy));
        let reading = Reading::ResetsAndScansOnlyWhileOn;
        let case = Case { passes, rhythm, starts_touched: true, reading, engine: Engine::Keypad };
        assert_eq!(case.wrong(), [].into(), "{case:?}");
    }
}

#[test]
fn every_sequence_keeps_the_promises() {
    let readings = [Reading::NoReset, Reading::Resets, Reading::ResetsAndScansOnlyWhileOn];
    let (mut cases, mut wrong_cases) = (0, vec![]);
    for number in 0..PASSES.len().pow(LENGTH) {
        let digit = |place| PASSES[number / PASSES.len().pow(place) % PASSES.len()];
        let passes = Vec::from_iter((0..LENGTH).map(digit));
        // Until a fault has been seen, two such cuts are what a press looks like.
        let is_unseen = |pass: &&Pass| matches!(**pass, Pass::Finger(_) | UNSEEN_CUT);
        let unseen = Vec::from_iter(passes.iter().take_while(is_unseen).copied());
        let looks_like_a_press = unseen.windows(2).any(|pair| pair == [UNSEEN_CUT; 2]);
        for (rhythm, reading) in RHYTHMS.into_iter().flat_map(|ms| readings.map(|it| (ms, it))) {
            for starts_touched in [false, true] {
                let engine = ENGINES[(number + usize::from(starts_touched)) % ENGINES.len()];
                let case = Case { passes: passes.clone(), rhythm, starts_touched, reading, engine };
                let mut wrong = case.wrong();
                wrong.retain(|&wrong| !(looks_like_a_press && wrong == Wrong::PressWithoutTouch));
                cases += 1;
                wrong_cases.extend((!wrong.is_empty()).then_some((case, wrong)));
            }
        }
    }
    println!("sequences: {} of {cases} wrong", wrong_cases.len());
    assert!(wrong_cases.is_empty(), "the first: {:?}", wrong_cases[0]);
}
