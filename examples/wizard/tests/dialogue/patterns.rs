//! What the test patterns light, and the mistakes that they show.

use std::collections::HashSet;

use ht1628::sim::Model;
use ht1628::{Led, Segments};
use ht1628_wizard::simulated::Role;
use ht1628_wizard::{Outcome, Wizard};

use crate::any_mistake::{assert_digit_swap_shows, assert_every_swap_shows};
use crate::support::eyes::Style;
use crate::support::panels::{four_digits, plain, real, row_of, seeded};
use crate::support::user::{Subject, User};
use crate::support::{FIRST_GRID, FIRST_LINE, FIRST_PATTERN, data, truthful, with_lines};

/// Segments a to g and the point.
const WHOLE: Segments = Segments::from_bits_retain(0x1FF);
/// A digit that can show only a "1".
const ONE: Segments = Segments::B.union(Segments::C);

/// The turn at which the first test pattern is shown.
fn first_pattern(subject: &Subject) -> usize {
    let history = truthful(subject).history;
    history.iter().position(|(question, _)| question.contains("test pattern")).unwrap()
}

#[test]
fn four_digits_show_all_their_segments_and_then_2347() {
    let subject = plain();
    let mut shown = Vec::new();
    let user = User::new(&subject, Style::Thorough).meddling(|turn| {
        if turn.text.contains("test pattern") {
            shown.push([0, 2, 4, 6].map(|address| turn.chip.state().ram()[address]));
        }
        None
    });
    drop(user.finish());
    assert_eq!(shown, [[0xFF; 4], [0x5B, 0xCF, 0x66, 0x87]]);
}

#[test]
fn no_two_segments_can_be_swapped_unseen() {
    assert_eq!(assert_every_swap_shows(&plain(), Style::Thorough), 28);
    assert_eq!(assert_every_swap_shows(&seeded(35), Style::Thorough), 28);
    assert_eq!(assert_every_swap_shows(&real(&data::TWO_5241AS), Style::Thorough), 91);
}

#[test]
fn digits_that_are_ten_apart_cannot_be_swapped_unseen() {
    for first in 0..6 {
        assert_digit_swap_shows(&row_of(&[WHOLE; 16]), Style::Thorough, first, first + 10);
    }
}

#[test]
fn part_digits_cannot_be_swapped_unseen() {
    // A "3" and a "4" both light all of such a digit.
    assert_digit_swap_shows(&row_of(&[WHOLE, ONE, ONE, WHOLE]), Style::Thorough, 1, 2);
    assert_digit_swap_shows(&row_of(&[Segments::G; 3]), Style::Thorough, 0, 2);
}

#[test]
fn any_two_digits_differ_in_some_pattern() {
    for kind in [WHOLE, ONE, Segments::G] {
        for count in 2..=if kind == WHOLE { 16 } else { 20 } {
            let subject = row_of(&vec![kind; count]);
            // What each digit showed in each pattern, without its point.
            let mut shown = vec![Vec::new(); count];
            let user = User::new(&subject, Style::Thorough).meddling(|turn| {
                if turn.text.contains("This is test pattern") {
                    let state = turn.chip.state();
                    for (digit, shapes) in shown.iter_mut().enumerate() {
                        let lit = subject.panel.segments(digit, |led| state.is_lit(led));
                        shapes.push(lit - Segments::DP);
                    }
                }
                None
            });
            drop(user.finish());
            assert_eq!(HashSet::<_>::from_iter(&shown).len(), count, "{shown:?}");
        }
    }
}

#[test]
fn more_than_ten_whole_digits_take_one_more_pattern() {
    for (digits, last) in [(10, "2 of 2."), (11, "3 of 3."), (16, "3 of 3.")] {
        let text = truthful(&row_of(&vec![WHOLE; digits])).transcript;
        assert!(text.contains(&format!("test pattern {last}")), "{text}");
    }
}

#[test]
fn an_icon_that_glowed_at_a_dark_step_does_not_get_that_led() {
    let subject = plain().with_icon(Led::new(4, 8), "wifi");
    // On another grid, and on another line.
    for (turn, lines) in [(FIRST_GRID + 5, ["wifi"]), (FIRST_LINE + 9, ["wifi"])] {
        let (text, _) = with_lines(&subject, turn, &lines);
        assert!(text.contains("only one of them is on.") && text.contains("> no\n"), "{text}");
    }
}

#[test]
fn an_led_of_an_icon_that_was_overlooked_is_found_on_any_pin() {
    // The second LED is on a shared pin as a grid, on one as a line, and on one of each.
    for (led, turn) in
        [((6, 8), FIRST_GRID + 6), ((0, 13), FIRST_LINE + 12), ((5, 11), FIRST_GRID + 5)]
    {
        let subject = plain().with_icon(Led::new(0, 8), "wifi");
        with_lines(&subject.with_icon(Led::new(led.0, led.1), "wifi"), turn, &["none"]);
    }
}

#[test]
fn each_dot_of_a_colon_is_tried_alone() {
    let subject = four_digits(Model::Tm1628, false, Led::new).with(Led::new(1, 7), Role::Colon(1));
    with_lines(&subject, FIRST_GRID + 4, &["2:"]);
    with_lines(&subject.with(Led::new(2, 7), Role::Colon(1)), FIRST_GRID + 2, &["3"]);
}

#[test]
fn the_drawing_of_a_colon_agrees_with_the_text() {
    let one_led = four_digits(Model::Tm1628, false, Led::new).with(Led::new(1, 7), Role::Colon(1));
    let two_leds = one_led.clone().with(Led::new(2, 7), Role::Colon(1));
    for (subject, expected) in [(one_led, ["oo", ".."]), (two_leds, ["o.", ".o"])] {
        let history = truthful(&subject).history;
        for ((question, _), expected) in history[first_pattern(&subject)..].iter().zip(expected) {
            let (_, drawing) = question.split_once("of 2.\n").unwrap();
            let rows: Vec<_> = drawing.lines().collect();
            assert_eq!([&rows[1][18..19], &rows[3][18..19]].concat(), expected, "{question}");
            let has_one_dot = expected.matches('o').count() == 1;
            assert_eq!(question.contains("only one of them is on"), has_one_dot, "{question}");
            assert_eq!(question.contains(". is a dark LED"), expected != "oo", "{question}");
        }
    }
}

#[test]
fn naming_what_is_wrong_asks_about_that_led_alone() {
    // "4" and "dp" imply a point that this panel lacks.
    let subject = plain().without(Led::new(3, 7));
    let user = User::new(&subject, Style::Thorough).meddling(|turn| match turn.index {
        index if index == FIRST_LINE + 7 => Some(b"dp\r".into()),
        FIRST_PATTERN => Some(b"4dp\r".into()),
        _ => None,
    });
    let (user, usual) = (user.finish(), truthful(&subject));
    assert!(user.transcript.contains("LED GR4/SG8 is on."));
    assert_eq!((user.code(), user.answers), (usual.code(), usual.answers + 2));
}

#[test]
fn undo_goes_back_one_pattern() {
    let (text, extra) = with_lines(&plain(), FIRST_PATTERN, &["yes", "undo"]);
    assert_eq!((text.matches("test pattern 1 of 2").count(), extra), (2, 2));
}

#[test]
fn the_ending_lists_the_icons() {
    let subject = plain().with_icon(Led::new(4, 0), "usb").with_icon(Led::new(4, 1), "wifi");
    let text = truthful(&subject.with_icon(Led::new(4, 2), "wifi")).transcript;
    assert!(text.contains("I found these icons:\n    \"usb\", \"wifi\" (2 LEDs)\nHere"), "{text}");
    assert!(truthful(&plain()).transcript.contains("I found no icons.\n"));
}

#[test]
fn a_segment_with_two_leds_is_not_left_out_in_silence() {
    let subject = plain().with(Led::new(4, 8), Role::Segments(0, Segments::A));
    let mut user = User::new(&subject, Style::Thorough).meddling(|turn| {
        let is_unsure = turn.truth.starts_with("1a") || ["1", "a"].contains(&turn.truth);
        let is_a_group = turn.question.contains("Grid GR") || turn.question.contains("Line SG");
        let stop = turn.text.contains("one segment has two LEDs").then(Vec::new);
        stop.or((is_unsure && is_a_group).then(|| b"+\r".into()))
    });
    assert_eq!(user.talk_to(&mut Wizard::new()), Outcome::Stopped);
    assert!(user.transcript.contains("LED GR1/SG1 and LED GR5/SG9."), "{}", user.transcript);
}

#[test]
fn the_drawing_to_compare_with_has_each_segment_in_its_place() {
    let seven = r"
     ###     ###     ...     ###
    .   #   .   #   #   #   .   #
     ###     ###     ###     ...
    #   .   .   #   .   #   .   #
     ### .   ### o   ... .   ... o
      1       2       3       4
";
    let fourteen = r"
     ###     ...     ...     ...
    .\./.   #.|/#   #....   .\|/.
     ###     ###     ###     ...
    #.|.#   ./..#   #/|\.   ./|\.
     ...     ...     ###     ...
";
    for (subject, drawing) in [(plain(), seven), (real(&data::TWO_5241AS), fourteen)] {
        let text = truthful(&subject).transcript;
        assert!(text.contains(drawing), "{text}");
    }
}

#[test]
fn an_answer_to_a_pattern_that_is_not_understood_is_called_so() {
    let subject = plain().with_icon(Led::new(4, 8), "pet");
    let slips = ["yse", "looks good", "all good", "yes it is", "nno", "2", "usb wifi", "dead"];
    for line in slips {
        let (text, extra) = with_lines(&subject, first_pattern(&subject), &[line]);
        let (_, reply) = text.rsplit_once(&format!("> {line}\n")).unwrap();
        let (reply, _) = reply.split_once("\n> ").unwrap();
        assert!(reply.starts_with("I did not understand that."), "{line}: {reply}");
        assert!(reply.ends_with("Type yes or no.") && extra == 1, "{line}: {reply}");
    }
}

#[test]
fn a_name_that_a_pattern_has_no_led_for_is_understood() {
    let subject = plain().with_icon(Led::new(4, 8), "pet");
    // The first pattern is confirmed, and the second does not light the icon.
    for line in ["pet", "usb", "\"yse\"", "2:"] {
        let (text, _) = with_lines(&subject, first_pattern(&subject), &["yes", line]);
        assert!(text.contains(&format!("> {line}\nThis pattern has no LED for that")), "{text}");
    }
}
