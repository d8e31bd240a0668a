//! Compares what a keypad reported with what the fingers did.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use ht1628::{Action, Key};

/// A key, and the milliseconds in which a finger holds it.
pub type Touch = (Key, Range<u32>);

/// When a key did what.
pub type Report = (u32, Key, Action);

/// A press can come this long after its finger has lifted: a scan, two slow passes and a short gap.
const LATEST_PRESS_MS: u32 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wrong {
    PressWithoutTouch,
    SecondPress,
    ClickUnderFinger,
    UnpairedPress,
    /// A touch that no fault came near gave no press.
    LostPress,
    Picture,
    /// A calm pass with nothing new to show sent more than its share.
    TooManyClocks,
    RuleOfTheChip,
}

fn explains((touched, time): &Touch, key: Key, press_ms: u32) -> bool {
    *touched == key && (time.start..time.end + LATEST_PRESS_MS).contains(&press_ms)
}

pub fn has_pressed(touch: &Touch, reports: &[Report]) -> bool {
    reports.iter().any(|&(ms, key, action)| action == Action::Press && explains(touch, key, ms))
}

pub fn judge(touches: &[Touch], reports: &[Report]) -> BTreeSet<Wrong> {
    let mut wrong = BTreeSet::new();
    // Each press uses up the earliest touch that can explain it.
    let mut used = BTreeSet::new();
    let mut touch_of_last_press = BTreeMap::new();
    let mut down = BTreeSet::new();
    for &(ms, key, action) in reports {
        match action {
            Action::Press => {
                let explains = |&index: &usize| explains(&touches[index], key, ms);
                let candidates = Vec::from_iter((0..touches.len()).filter(explains));
                match candidates.iter().find(|&&index| used.insert(index)) {
                    Some(&index) => _ = touch_of_last_press.insert(key, &touches[index].1),
                    None if candidates.is_empty() => _ = wrong.insert(Wrong::PressWithoutTouch),
                    None => _ = wrong.insert(Wrong::SecondPress),
                }
                wrong.extend((!down.insert(key)).then_some(Wrong::UnpairedPress));
            }
            Action::Release => wrong.extend((!down.remove(&key)).then_some(Wrong::UnpairedPress)),
            Action::Click if touch_of_last_press.get(&key).is_some_and(|time| ms < time.end) => {
                wrong.insert(Wrong::ClickUnderFinger);
            }
            _ => {}
        }
    }
    wrong.extend((!down.is_empty()).then_some(Wrong::UnpairedPress));
    wrong
}

pub fn count(reports: &[Report], wanted: Action) -> usize {
    reports.iter().filter(|(_, _, action)| *action == wanted).count()
}

#[test]
fn the_judge_finds_each_kind_of_wrong_report() {
    use Action::{Click, Press, Release};

    let key = crate::support::key(1, 1);
    let verdict = |reports: &[(u32, Action)]| {
        let reports = Vec::from_iter(reports.iter().map(|&(ms, action)| (ms, key, action)));
        Vec::from_iter(judge(&[(key, 100..500)], &reports))
    };
    assert_eq!(verdict(&[(120, Press), (520, Release), (520, Click)]), []);
    assert_eq!(verdict(&[(50, Press), (90, Release)]), [Wrong::PressWithoutTouch]);
    let twice = [(120, Press), (200, Release), (300, Press), (520, Release)];
    assert_eq!(verdict(&twice), [Wrong::SecondPress]);
    assert_eq!(verdict(&[(120, Press), (200, Release), (200, Click)]), [Wrong::ClickUnderFinger]);
    assert_eq!(verdict(&[(120, Press)]), [Wrong::UnpairedPress]);
    assert!(has_pressed(&(key, 100..500), &[(120, key, Press)]));
    assert!(!has_pressed(&(key, 100..500), &[(50, key, Press), (120, key, Release)]));
}
