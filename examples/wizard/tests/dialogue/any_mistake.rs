//! After any one mistake, the user sees something that disagrees with the panel, and a true answer
//! to that leads to the right code.
//!
//! These tests take one seeded panel for each number of digits, and two mistakes for each step.
//! `WIZARD_PANELS=5` takes five, and every mistake at every step.

use std::env;

use fastrand::Rng;
use ht1628::Segments;
use ht1628_wizard::simulated::{Role, TruePanel};

use crate::support::eyes::{self, STYLES, Style};
use crate::support::panels::seeded;
use crate::support::user::{Subject, User};

fn panels_wanted() -> Option<usize> {
    env::var("WIZARD_PANELS").ok().map(|count| count.parse().expect("WIZARD_PANELS is a number"))
}

/// Runs `test` on panels of 1 to 8 digits. It gives the number of its dialogues.
fn for_each_panel(name: &str, test: impl Fn(&Subject, Style, &mut Rng) -> usize) {
    let mut dialogues = 0;
    for digits in 1..=8 {
        let seeds = (0..).filter(|&seed| TruePanel::scrambled(seed).digits == digits);
        for seed in seeds.take(panels_wanted().unwrap_or(1)) {
            dialogues += test(&seeded(seed), STYLES[seed as usize % 3], &mut Rng::with_seed(seed));
        }
    }
    println!("{name}: {dialogues} dialogues");
    assert!(dialogues >= 8);
}

fn assert_same_code(user: &User<'_>, usual: &User<'_>) {
    assert!(user.code() == usual.code(), "{}\nis not\n{}", user.transcript, usual.code());
}

/// What a person may type in place of `truth`, when the answer before was `previous`.
fn slips(panel: &TruePanel, truth: &str, previous: &str, rng: &mut Rng) -> Vec<String> {
    let words: Vec<_> = truth.split(' ').filter(|&word| word != "none").collect();
    let digit = rng.usize(1..=panel.digits);
    let letter = *rng.choice(&["a", "b", "c", "d", "e", "f", "g", "dp"]).unwrap();
    let icon = rng.choice(panel.icons(|_| true)).unwrap_or("mute");
    let others = [icon, &format!("{digit}"), &format!("{digit}{letter}"), &format!("{digit}:")];

    let mut slips = ["none", "noen", "+", letter, previous].map(String::from).to_vec();
    // Something glows that is not on.
    slips.extend(others.map(|ghost| [&words[..], &[ghost]].concat().join(" ")));
    if let Some(chosen) = rng.choice(0..words.len()) {
        // Something is overlooked, or taken for something else.
        for instead in others.into_iter().chain([""]) {
            let mut words = words.clone();
            words[chosen] = instead;
            slips.push(words.join(" "));
        }
    }
    slips.retain(|slip| slip != truth && !slip.is_empty());
    slips
}

/// Gives `slip` at one turn. One who `insists` gives it again if the wizard asks about it.
fn slipping<'a>(user: User<'a>, at: usize, slip: &'a str, insists: bool) -> User<'a> {
    user.meddling(move |turn| {
        let is_asked_again = turn.index == at + 1 && !turn.text.contains("Step ");
        (turn.index == at || insists && is_asked_again).then(|| format!("{slip}\r").into())
    })
}

#[test]
fn a_mistake_at_any_step_ends_in_the_right_code() {
    for_each_panel("one mistake", |subject, style, rng| {
        let usual = User::new(subject, style).finish();
        let mut dialogues = 0;
        for (at, (question, truth)) in usual.history.iter().enumerate() {
            let digits = subject.panel.digits;
            let mut slips = if question.contains("What is lit") {
                slips(&subject.panel, truth, &usual.history[at - 1].1, rng)
            } else if question.contains("How many digits") {
                let counts = [digits - 1, digits + 1].map(|count| count.to_string());
                counts.map(|count| truth.replace(&digits.to_string(), &count)).to_vec()
            } else if question.contains("test pattern") {
                ["no", "1b"].map(String::from).to_vec()
            } else {
                continue;
            };
            rng.shuffle(&mut slips);
            for slip in slips.iter().take(panels_wanted().map_or(2, |_| usize::MAX)) {
                let user = slipping(User::new(subject, style), at, slip, rng.bool());
                assert_same_code(&user.finish(), &usual);
                dialogues += 1;
            }
        }
        dialogues
    });
}

fn swapped(panel: &TruePanel, first: Segments, second: Segments) -> TruePanel {
    let mut panel = panel.clone();
    for (_, role) in &mut panel.leds {
        if let Role::Segments(_, segments) = role {
            if segments.contains(first) != segments.contains(second) {
                segments.toggle(first | second);
            }
        }
    }
    panel
}

/// The segments that the user has names for.
fn named_segments(panel: &TruePanel) -> Vec<Segments> {
    let alone = panel.leds.iter().filter_map(|(_, role)| match role {
        Role::Segments(_, segments) if segments.iter().count() == 1 => Some(*segments),
        _ => None,
    });
    let mut all: Vec<_> = alone.chain([Segments::DP]).collect();
    all.sort_by_key(Segments::bits);
    all.dedup();
    all
}

/// Tries every pair, and gives their number.
pub fn assert_every_swap_shows(subject: &Subject, style: Style) -> usize {
    let usual = User::new(subject, style).finish();
    let all = named_segments(&subject.panel);
    let pairs = (0..all.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
    for (first, second) in pairs.clone() {
        let belief = swapped(&subject.panel, all[first], all[second]);
        assert_same_code(&misled(subject, style, belief).finish(), &usual);
    }
    pairs.count()
}

/// A user who describes the panel as `belief` has it, until a review starts.
fn misled(subject: &Subject, style: Style, belief: TruePanel) -> User<'_> {
    let mut has_noticed = false;
    User::new(subject, style).meddling(move |turn| {
        has_noticed |= turn.text.contains("We go through the answers again");
        let is_misled = !has_noticed && turn.question.contains("What is lit");
        let answer = eyes::describe(&belief, &turn.chip.state(), style, turn.question);
        is_misled.then(|| format!("{answer}\r").into())
    })
}

/// The user takes two digits, which count from 0, for each other.
pub fn assert_digit_swap_shows(subject: &Subject, style: Style, first: usize, second: usize) {
    let mut belief = subject.panel.clone();
    for (_, role) in &mut belief.leds {
        match role {
            Role::Segments(digit, _) if *digit == first => *digit = second,
            Role::Segments(digit, _) if *digit == second => *digit = first,
            _ => {}
        }
    }
    let usual = User::new(subject, style).finish();
    assert_same_code(&misled(subject, style, belief).finish(), &usual);
}

#[test]
fn any_two_segments_that_are_mixed_up_throughout_end_in_the_right_code() {
    for_each_panel("swaps", |subject, style, _| assert_every_swap_shows(subject, style));
}

#[test]
fn any_two_digits_that_are_mixed_up_throughout_end_in_the_right_code() {
    for_each_panel("swapped digits", |subject, style, _| {
        let digits = 0..subject.panel.digits;
        let pairs = digits.flat_map(|first| (0..first).map(move |second| (first, second)));
        for (first, second) in pairs.clone() {
            assert_digit_swap_shows(subject, style, first, second);
        }
        pairs.count()
    });
}

#[test]
fn a_digit_that_glows_at_one_step_every_time_ends_in_the_right_code() {
    for_each_panel("ghosts", |subject, style, rng| {
        let usual = User::new(subject, style).finish();
        let dark = usual.history.iter().filter(|(question, truth)| {
            truth == "none" && (question.contains("Grid GR") || question.contains("Line SG"))
        });
        for (question, _) in dark.clone() {
            let (step, _) = question.split_once(" is on").unwrap();
            let ghost = format!("{}\r", rng.usize(1..=subject.panel.digits));
            // This user heeds the advice about a faint glow only in a review.
            let mut is_in_review = false;
            let user = User::new(subject, style).meddling(|turn| {
                is_in_review |= turn.text.contains("We go through the answers again");
                (turn.question.starts_with(step) && !is_in_review).then(|| ghost.clone().into())
            });
            assert_same_code(&user.finish(), &usual);
        }
        dark.count()
    });
}

#[test]
fn a_dead_led_is_either_in_the_layout_or_said_to_be_missing() {
    for_each_panel("dead LEDs", |whole, style, rng| {
        let usual = User::new(whole, style).finish();
        let mut leds = whole.panel.leds.clone();
        rng.shuffle(&mut leds);
        leds.truncate(panels_wanted().map_or(8, |_| usize::MAX));
        // A digit with no other LED is not a digit any more.
        leds.retain(|(led, role)| match role {
            Role::Segments(digit, _) => !(whole.panel.segments(*digit, |other| other != *led)
                - Segments::DP
                - Segments::COLON)
                .is_empty(),
            _ => true,
        });
        for (led, role) in &leds {
            let subject = whole.clone().without(*led);
            let user = User::new(&subject, style).meddling(|turn| {
                let advice = turn.text.split_once(&format!("SG{} is dead.", led.bit() + 1))?;
                let is_this_one = advice.0.ends_with(&format!("GR{}/", led.grid() + 1));
                let line = advice.1.split_once("type: ")?.1.lines().next()?;
                is_this_one.then(|| format!("{line}\r").into())
            });
            let user = user.finish();
            if user.transcript.contains("is dead, and stays in the layout") {
                assert_same_code(&user, &usual);
            } else if matches!(role, Role::Segments(_, segments) if *segments != Segments::DP) {
                let text = &user.transcript;
                assert!(text.contains(" dead") && text.contains("The layout has no seg"), "{text}");
            }
        }
        leds.len()
    });
}
