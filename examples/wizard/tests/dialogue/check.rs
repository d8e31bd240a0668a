//! `check`, on chips that behave in each way.

use ht1628::sim::{Model, Simulator};
use ht1628::{Key, Led};
use ht1628_wizard::{Wizard, simulated};

use crate::support::eyes::Style;
use crate::support::odd_chip::{Habit, OddChip};
use crate::support::panels::{lamps, plain};
use crate::support::user::{Turn, User};
use crate::support::with_lines;

const ANSWERS: &str = "Does a chip answer?";
const RELEASES_DIO: &str = "Does it release DIO when STB rises?";
const SCANS_WHILE_OFF: &str = "Does it scan while it is off?";
const WRITE_CLEARS: &str = "Does a write clear the scan?";
const MODE_BLANKS: &str = "Does the same mode again blank the display?";
const RAM_SURVIVES: &str = "Does the RAM survive a change of mode?";
const QUESTIONS: [&str; 6] =
    [ANSWERS, RELEASES_DIO, SCANS_WHILE_OFF, WRITE_CLEARS, MODE_BLANKS, RAM_SURVIVES];

fn every_key() -> impl Iterator<Item = Key> {
    (1..=10).flat_map(|ks| (0..4).filter_map(move |k| Key::new(ks, k)))
}

fn lit(chip: &Simulator) -> Vec<Led> {
    let state = chip.state();
    let leds = (0..8).flat_map(|grid| (0..16).map(move |bit| Led::new(grid, bit)));
    leds.filter(|&led| state.is_lit(led)).collect()
}

/// Runs a check, and returns its report. The user answers truly, unless `meddle` gives a line.
fn report_with(
    model: Model,
    habit: Option<Habit>,
    mut meddle: impl FnMut(&Turn<'_>) -> Option<&'static str>,
) -> String {
    let subject = lamps(model);
    let mut remembered = vec![];
    let mut user = User::new(&subject, Style::Thorough).meddling(|turn| {
        let says = |words| turn.text.contains(words);
        let yes_if = |is_so| if is_so { "yes" } else { "no" };
        every_key().for_each(|key| _ = turn.chip.release(key));
        let line = if let Some(line) = meddle(turn) {
            line
        } else if turn.index == 0 {
            return None;
        } else if turn.index == 1 {
            assert!(says("type check"), "{}", turn.text);
            "check"
        } else if says("---- report") {
            "quit"
        } else if says("Hold down one key") {
            assert!(every_key().any(|key| turn.chip.press(key).is_ok()));
            ""
        } else if says("Remember which") {
            remembered = lit(turn.chip);
            ""
        } else if says("same LEDs") {
            yes_if(lit(turn.chip) == remembered)
        } else if says("light up?") || says("still lit?") {
            yes_if(!lit(turn.chip).is_empty())
        } else {
            ""
        };
        Some(format!("{line}\r").into_bytes())
    });
    let mut bus = OddChip::new(simulated::bus(&user.chip), &user.chip, habit);
    user.talk_on(&mut Wizard::new(), &mut bus);
    assert!(user.transcript.lines().all(|line| line.len() <= 80), "{}", user.transcript);
    let (_, rest) = user.transcript.split_once("---- report ----\n").unwrap();
    rest.split_once("---- end of report ----").unwrap().0.to_owned()
}

fn report(habit: Habit) -> String {
    report_with(Model::Ht1628, Some(habit), |_| None)
}

/// The first word of the answer to each question, or `-` if the report leaves the question out.
fn first_words(report: &str) -> String {
    let words = QUESTIONS.map(|question| match report.split_once(question) {
        Some((_, rest)) => rest.trim_start().split([' ', ',', '.', ':']).next().unwrap(),
        None => "-",
    });
    words.join(" ")
}

#[test]
fn the_report_on_the_simulated_chip() {
    let expected = "\
Chip: ht1628, driven as HT1628
Reply with no key down: 00 00 00 00 00 (1000 of 1000)
Does a chip answer?
  Yes, with the same reply each time. The contact and the pull-up are sound.
Does it release DIO when STB rises?
  Yes, so step works.
Does it scan while it is off?
  Yes, so keys work after set_on(false).
Does a write clear the scan?
  No, so fast passes are safe.
Does the same mode again blank the display?
  No, so the resend of each second does not flicker.
Does the RAM survive a change of mode?
  No. On the bare bus, write the RAM again after a change.
";
    assert_eq!(report_with(Model::Ht1628, None, |_| None), expected);
}

#[test]
fn each_habit_changes_its_own_answer() {
    let cases = [
        (Habit::KeepsDioLow, "Yes No Yes No No No"),
        (Habit::RepeatsItsLastScanWhileOff, "Yes Yes No No No No"),
        (Habit::WriteClearsTheScan, "Yes Yes Yes Yes No No"),
        (Habit::MissesTheKeyAfterOneWrite, "Yes Yes Yes Unknown No No"),
        (Habit::SameModeBlanks, "Yes Yes Yes No Yes No"),
        (Habit::KeepsItsRam, "Yes Yes Yes No No Yes"),
        (Habit::Sets(0xE4), "Yes Unknown Yes No No No"),
    ];
    for (habit, expected) in cases {
        assert_eq!(first_words(&report(habit)), expected, "{habit:?}");
    }
    let stops_scanning = report_with(Model::Ht1628, None, |turn| {
        _ = turn.chip.clone().with_scan_only_while_on().with_scan_ms(14);
        None
    });
    assert_eq!(first_words(&stops_scanning), "Yes Yes No No No No");
}

#[test]
fn it_counts_each_different_reply() {
    assert!(report(Habit::Sets(0xE4)).contains("E4 E4 E4 E4 E4 (1000 of 1000)"));
    let varies = report(Habit::SometimesSets(4, 0x04));
    assert!(varies.contains("04 04 04 04 04 (250 of 1000)") && varies.contains("spare bits vary"));

    let bad_contact = report(Habit::SometimesSets(100, 0xFF));
    assert!(bad_contact.contains("00 (990 of 1000)") && bad_contact.contains("FF (10 of 1000)"));
    assert_eq!(first_words(&bad_contact), "Not - - - No No");
    let stuck_key = report(Habit::Sets(0x01));
    assert!(stuck_key.contains("a key is down or stuck"));
    assert_eq!(first_words(&stuck_key), "Yes - - - No No");
}

#[test]
fn with_no_panel_it_claims_nothing() {
    let cases: [(fn(&Simulator), _); 2] = [
        (Simulator::unplug, "No - - - Not Not"),
        (Simulator::unplug_with_pull_up, "Unknown - - - Not Not"),
    ];
    for (unplug, expected) in cases {
        let report = report_with(Model::Ht1628, None, |turn| {
            unplug(turn.chip);
            None
        });
        assert_eq!(first_words(&report), expected);
    }
}

#[test]
fn it_leaves_out_what_a_chip_cannot_show() {
    let cases = [
        (Model::Tm1638, "Yes Yes Yes No - -"),
        (Model::Et1629c, "Yes Yes Yes No - -"),
        (Model::Tm1620, "- - - - No No"),
        (Model::Tm1616, "- - - - No -"),
        (Model::Tm1629a, "- - - - - -"),
        (Model::Sc1628d, "Yes Yes Yes No No No"),
        (Model::Fd620, "Yes Yes Yes No No No"),
    ];
    for (model, expected) in cases {
        assert_eq!(first_words(&report_with(model, None, |_| None)), expected, "{model}");
    }
}

#[test]
fn what_is_skipped_or_not_done_is_not_tested() {
    let skips_all =
        |turn: &Turn<'_>| (turn.index > 1 && !turn.text.contains("---- r")).then_some("skip");
    assert_eq!(first_words(&report_with(Model::Ht1628, None, skips_all)), "Not - - - Not Not");

    // The user presses Enter with no key held, and then gives up.
    let mut tries = ["", "skip"].into_iter();
    let holds_nothing = report_with(Model::Ht1628, None, |turn| {
        turn.text.contains("Hold down one key").then(|| tries.next().unwrap())
    });
    assert_eq!(first_words(&holds_nothing), "Yes Yes Not Not No No");
}

#[test]
fn an_unclear_answer_is_asked_again() {
    let mut lines = ["", "maybe", "No."].into_iter();
    let report = report_with(Model::Tm1616, None, |turn| {
        let is_asked =
            turn.text.contains("still lit?") || turn.text.contains("Type yes, no or skip.");
        is_asked.then(|| lines.next().unwrap())
    });
    assert_eq!((first_words(&report).as_str(), lines.next()), ("- - - - Yes -", None));
}

#[test]
fn a_check_that_ends_early_reports_what_it_has() {
    let quits =
        report_with(Model::Ht1628, None, |turn| turn.text.contains("Hold down").then_some("quit"));
    assert!(quits.ends_with("stopped early.\n"));
    assert_eq!(first_words(&quits), "Yes Yes - - - -");
    assert!(report(Habit::PinsFail(500)).ends_with("pins failed.\n"));
}

#[test]
fn later_on_check_is_a_name_like_any_other() {
    let subject = plain().with_icon(Led::new(4, 0), "check");
    let (transcript, _) = with_lines(&subject, 0, &[]);
    assert!(transcript.contains("pub const CHECK: Led") && !transcript.contains("---- report"));
}
