//! The ways in which people say nothing, a digit and a segment.

use ht1628::sim::Model;
use ht1628::{Key, Led};
use ht1628_wizard::{Outcome, Wizard};

use crate::support::eyes::Style;
use crate::support::panels::{lamps, plain, seeded};
use crate::support::user::{Subject, User};
use crate::support::{FIRST_GRID, FIRST_LINE, FIRST_PATTERN, truthful, with_lines};

/// What the wizard says to `line`, at the first grid.
fn reply(subject: &Subject, line: &str) -> String {
    let mut user = User::new(subject, Style::Thorough).meddling(|turn| match turn.index {
        FIRST_GRID => Some(format!("{line}\r").into()),
        index => (index > FIRST_GRID).then(Vec::new),
    });
    user.talk_to(&mut Wizard::new());
    user.transcript.split_once(&format!("> {line}\n")).unwrap().1.to_owned()
}

fn assert_replies(subject: &Subject, cases: &[(&str, &str)]) {
    for (lines, expected) in cases {
        for line in lines.split('|') {
            let reply = reply(subject, line);
            assert!(reply.starts_with(expected), "{line}:\n{reply}");
        }
    }
}

#[test]
fn nothing_can_be_said_in_many_ways() {
    let lines =
        "off|OFF|blank|skip|dark|n|nope|n/a|-|None.|all off|nothing is lit|not lit|it is dark";
    for subject in [plain(), lamps(Model::Tm1628)] {
        assert_replies(&subject, &[(lines, "Noted: nothing.")]);
    }
}

#[test]
fn digits_and_segments_can_be_said_in_plain_words() {
    let cases = [
        (
            "all of digit 2|digit2|Digit 2|2nd digit|second|two|#2|dig 2|the whole 2nd",
            "all of digit 2.",
        ),
        ("left digit|the first digit", "all of digit 1."),
        ("last digit|rightmost digit", "all of digit 4."),
        ("1-3|1 to 3|digits 1, 2 and 3|digit 1 digit 2 digit 3", "all of digits 1, 2 and 3."),
        ("2 but c|digit 2 without lower right", "all of digit 2 but segment c."),
        ("top|segment a|a of all digits|all top segments", "segment a of every digit."),
        ("middle|centre", "segment g of every digit."),
        ("bottom", "segment d of every digit."),
        ("top left|upper-left", "segment f of every digit."),
        ("top right", "segment b of every digit."),
        ("bottom left", "segment e of every digit."),
        ("a2|2 a|a 2|2-a|digit2a|2 segment a|top of the 2nd digit", "segment a of digit 2."),
        ("2 b c|b and c of digit 2", "segments b c of digit 2."),
        ("c on 1, 3 and 4|c except 2", "segment c of digits 1, 3 and 4."),
        ("1 a 2 b|a1 b2", "segment a of digit 1, segment b of digit 2."),
        ("a 2:", "segment a of every digit, the colon after digit 2."),
        ("colon after 2|the colon after digit 2", "the colon after digit 2."),
        ("dot after 2|2dp|dp2|dp of 2", "segment dp of digit 2."),
        ("2 and wifi", "all of digit 2, the icon \"wifi\"."),
    ];
    for (lines, expected) in cases {
        assert_replies(&plain(), &[(lines, &format!("Noted: {expected}"))]);
    }
}

#[test]
fn two_digits_have_only_one_place_for_a_colon() {
    assert_replies(&seeded(35), &[("colon|:", "Noted: the colon after digit 1.")]);
}

#[test]
fn what_can_mean_two_things_is_asked_about() {
    let cases = [
        ("4 digits|four digits|all 4|one segment|2 leds", "Say which digits are lit, not how many"),
        ("all|everything|all digits|left|middle digit|d2|but 2|2 but", "I cannot tell which LEDs"),
        ("2 dp|2 with dot|decimal", "A point is called dp"),
        ("2 off|power off", "Type either none"),
        ("2 c dead", "List only what is lit"),
        ("5th", "5th is not a digit"),
    ];
    assert_replies(&plain(), &cases);
}

#[test]
fn an_unknown_word_is_no_name_until_the_user_says_so() {
    for word in ["noen", "zilch", "dunno", "same", "rien", "yes", "abc", "digt2", "led", "???"] {
        let question = format!("Is {word:?} the name of an icon?");
        assert_replies(&plain(), &[(&format!("{word}|2 {word}"), &question)]);
        assert_replies(&lamps(Model::Tm1628), &[(word, &question)]);
    }
    let (_, extra) = with_lines(&plain(), FIRST_GRID + 4, &["noen"]);
    assert_eq!(extra, 1);
    // This "no" is about the name, and does not say that the panel is dark.
    let (text, extra) = with_lines(&plain(), FIRST_GRID, &["1 hmm", "no"]);
    assert!(text.contains("Then type the answer that you meant.") && extra == 2);
}

#[test]
fn a_name_is_asked_about_once_and_not_at_all_if_it_is_usual_or_in_quotes() {
    assert_replies(&plain(), &[("wifi|USB|led3|fan_low|\"pet\"", "Noted: the icon")]);
    let subject = plain().with_icon(Led::new(4, 0), "pet");
    let (text, extra) = with_lines(&subject, FIRST_GRID + 4, &["pet", "yes"]);
    assert_eq!((text.matches("the name of an icon?").count(), extra), (1, 0));
}

#[test]
fn an_icon_can_have_any_word_as_its_name() {
    for name in ["off", "top", "all", "exit", "a2", "dead", "dim"] {
        let subject = plain().with_icon(Led::new(4, 8), name);
        let constant = format!("const {}: Led = Led::new(4, 8);", name.to_uppercase());
        assert!(truthful(&subject).code().contains(&constant), "{name}");
    }
    let (text, extra) =
        with_lines(&plain().with_icon(Led::new(4, 8), "off"), FIRST_LINE + 8, &["off"]);
    assert!(text.contains("You have an icon called \"off\".") && extra == 1, "{text}");
}

#[test]
fn an_icon_is_not_mistaken_for_a_command() {
    assert_replies(&plain(), &[("repeat 2|\"previous\"|\"go back\"", "Noted: the icon")]);
    assert_replies(&plain(), &[("redox|undo_led|back 2", "Is ")]);
    let hint = "Step 2 is taken back.\nIf you meant an icon, type its name in quotes: \"previous\"";
    assert_replies(&plain(), &[("previous", hint)]);
}

#[test]
fn the_number_of_digits_and_yes_can_be_said_in_words() {
    for line in ["4 digits", "four", "Four digits."] {
        assert_eq!(with_lines(&plain(), 1, &[line]).1, 0);
    }
    assert_eq!(with_lines(&plain(), FIRST_PATTERN, &["Yes.", "ok"]).1, 0);
}

#[test]
fn exit_stops_but_can_be_the_name_of_a_key() {
    let subject = plain().with_key(Key::new(1, 1).unwrap(), "exit");
    assert!(truthful(&subject).code().contains("const EXIT: Key"));
    let mut user = User::new(&subject, Style::Thorough)
        .meddling(|turn| (turn.index == FIRST_GRID).then(|| b"exit\r".into()));
    assert_eq!(user.talk_to(&mut Wizard::new()), Outcome::Stopped);
}

#[test]
fn the_legend_comes_once_and_when_it_is_asked_for_or_needed() {
    for (lines, legends) in [(&[][..], 1), (&["?"], 2), (&["help"], 2), (&["1z"], 2), (&["9"], 1)] {
        let (text, _) = with_lines(&plain(), FIRST_LINE, lines);
        assert_eq!(text.matches("    ddd  dp  |").count(), legends, "{lines:?}");
    }
    let (text, _) = with_lines(&plain(), FIRST_PATTERN, &["no"]);
    assert_eq!(text.matches("    ddd  dp  |").count(), 2);
}
