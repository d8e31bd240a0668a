//! A wrong answer is pointed out. Each dialogue here still ends in the right code.

use ht1628::Led;
use ht1628::sim::Model;

use crate::support::eyes::Style;
use crate::support::panels::{four_digits, plain, real};
use crate::support::user::User;
use crate::support::{FIRST_GRID, FIRST_LINE, FIRST_PATTERN, data, truthful, with_lines};

#[test]
fn a_bad_answer_is_explained_and_asked_again() {
    let cases = [
        (1, "many", "Type a number"),
        (1, "21", "Type a number"),
        (FIRST_GRID, "", "Type what is lit"),
        (FIRST_GRID, "8", "8 is not a digit of this panel"),
        (FIRST_GRID, "0", "0 is not a digit"),
        (FIRST_GRID, "3-1", "3-1 is not a digit"),
        (FIRST_GRID, "1h", "1h is not a segment"),
        (FIRST_GRID, "1z", "1z is not a segment in the drawing.\nIf it is the name"),
        (FIRST_LINE, "g1", "type redo 2 and add an x"),
        (FIRST_GRID, "5", "To change the number of digits, type redo 2."),
        (FIRST_GRID, "1.", "A point is called dp"),
        (FIRST_GRID, "colon", "which digit the colon follows"),
        (FIRST_GRID, "none 1", "either none"),
        (FIRST_GRID, "redo 99", "Give the number of a step"),
        (FIRST_GRID, "help", "At any question"),
        (FIRST_LINE, "list", "   3. Grid GR1: 1\n"),
        (0, "undo", "no answer to take back"),
        (FIRST_PATTERN, "maybe", "Type yes or no.\n> "),
        (FIRST_PATTERN, "usb", "If it is lit now, the pattern is wrong."),
    ];
    for (turn, line, expected) in cases {
        let (text, extra) = with_lines(&plain(), turn, &[line]);
        assert!(text.contains(expected) && extra == 1, "{line}:\n{text}");
    }
}

#[test]
fn a_segment_seen_twice_is_pointed_out() {
    let (text, extra) = with_lines(&plain(), FIRST_LINE + 1, &["a"]);
    assert!(text.contains("That contradicts step 10, where you answered: a\n"));
    assert_eq!(extra, 1);
}

#[test]
fn a_segment_seen_twice_is_pointed_out_however_it_is_written() {
    let ways = ["d", "D", "1-4d", "1d 2d 3d 4d", "2-4d"];
    for (first, second) in ways.into_iter().flat_map(|first| ways.map(|second| (first, second))) {
        let (text, _) = with_lines(&plain(), FIRST_LINE, &[first, "b", "c", second]);
        assert!(text.contains(&format!("> {second}\nThat contradicts step 10,")), "{text}");
    }
    for (first, second) in [("2", "2abcdefg"), ("2abcdefg", "2")] {
        let (text, _) = with_lines(&plain(), FIRST_GRID, &[first, second]);
        assert!(text.contains(&format!("> {second}\nThat contradicts step 3,")), "{text}");
    }
}

#[test]
fn repeating_an_answer_asks_the_one_that_it_contradicts_again() {
    for again in ["b", "yes"] {
        let (text, extra) = with_lines(&plain(), FIRST_LINE, &["b", "b", again]);
        assert!(text.contains("Then step 10 needs another look."));
        assert_eq!(extra, 2);
    }
}

#[test]
fn segment_n_is_not_taken_for_no_when_it_is_typed_again() {
    let subject = real(&data::TWO_5241AS);
    let history = truthful(&subject).history;
    let turn_of = |answer| history.iter().position(|(_, truth)| truth == answer).unwrap();
    // The user takes segment l for n, and later rightly insists on n.
    assert!(turn_of("l") < turn_of("n"));
    let (text, extra) = with_lines(&subject, turn_of("l"), &["n"]);
    assert!(text.contains("> n\nThat contradicts") && extra == 2, "{text}");
    assert!(text.contains("> n\nNoted: segment n of every digit.\nThen step"), "{text}");
}

#[test]
fn segment_n_is_not_taken_for_no_when_it_corrects_another_answer() {
    let subject = real(&data::TWO_5241AS);
    let turn = truthful(&subject).history.iter().position(|(_, truth)| truth == "n").unwrap();
    for (slip, correction) in [("l", "n"), ("l", "N."), ("nn", "n")] {
        assert_eq!(with_lines(&subject, turn, &[slip, correction]).1, 1, "{slip} {correction}");
    }
}

#[test]
fn n_means_no_where_the_digits_have_no_such_segment() {
    let (text, _) = with_lines(&plain(), FIRST_GRID, &["1 hmm", "n"]);
    assert!(text.contains("> n\nThen type the answer that you meant."), "{text}");
}

#[test]
fn an_icon_called_wrong_is_not_taken_for_no_when_it_is_typed_again() {
    let subject = plain().with_icon(Led::new(4, 8), "wrong");
    assert!(truthful(&subject).code().contains("WRONG: Led = Led::new(4, 8)"));
}

#[test]
fn a_misspelled_icon_is_pointed_out_and_then_looked_for() {
    let subject = plain().with_icon(Led::new(0, 8), "wifi");
    let (text, _) = with_lines(&subject, FIRST_LINE + 8, &["wify"]);
    assert!(text.contains("none of them lit the icon \"wify\""));

    let (text, _) = with_lines(&subject, FIRST_LINE + 8, &["none"]);
    assert!(text.contains("You saw the icon \"wifi\" in step 3") && !text.contains("contradicts"));
}

#[test]
fn a_single_led_is_compared_with_its_grid_and_its_line() {
    let subject = plain().with_icon(Led::new(0, 8), "wifi");
    let lines = ["+", "none", "none", "none", "none", "2a"];
    let (text, _) = with_lines(&subject, FIRST_LINE + 8, &lines);
    assert!(text.contains("you did not see segment a of digit 2"), "{text}");
}

#[test]
fn an_answer_that_leaves_a_segment_or_a_digit_out_is_found_by_the_end() {
    let (text, _) = with_lines(&plain(), FIRST_LINE + 2, &["none"]);
    assert!(text.contains("I found no segment c in digits 1, 2, 3 and 4.\n"));

    let (text, _) = with_lines(&plain(), FIRST_GRID + 1, &["none"]);
    assert!(text.contains("digit 2 never lit"));

    let (text, _) = with_lines(&plain(), FIRST_GRID, &["none"; 7]);
    assert!(text.contains("No grid lit anything."));
}

#[test]
fn a_missing_segment_is_told_once_with_the_steps_to_look_at() {
    let anode = four_digits(Model::Tm1628, false, |digit, nth| Led::new(nth, digit));
    let no_points = four_digits(Model::Tm1628, false, Led::new);
    let cases = [
        (plain(), FIRST_LINE, "none", "steps 10, 17, 18, 19, 20, 21 and 22 again."),
        (no_points, FIRST_LINE + 3, "dp", "steps 13, 17, 18, 19, 20, 21 and 22 again."),
        (plain(), FIRST_GRID + 1, "2bcdefgdp", "steps 4 and 10 again"),
        (anode, FIRST_GRID + 2, "none", "step 5 again"),
    ];
    for (subject, turn, line, steps) in cases {
        let (text, _) = with_lines(&subject, turn, &[line]);
        assert!(text.contains(&format!("look at {steps}")), "{text}");
        assert_eq!(text.matches("I found no segment").count(), 1, "{text}");
    }
    assert!(!with_lines(&plain(), 0, &[]).0.contains("look at"));
}

#[test]
fn every_digit_may_be_said_although_the_leading_one_lacks_the_segment() {
    let subject = real(&data::LEVOIT_LV131S);
    let user = User::new(&subject, Style::Thorough).meddling(|turn| {
        let segment = turn.truth.strip_prefix('2')?.get(..1)?;
        let in_three = format!("2{segment} 3{segment} 4{segment}");
        let rest = turn.truth.strip_prefix(&in_three)?;
        Some(format!("{segment}{rest}\r").into_bytes())
    });
    let user = user.finish();
    assert!(user.transcript.contains("segment a of every digit,"));
    assert_eq!(user.code(), truthful(&subject).code());
}

#[test]
fn a_name_of_two_words_needs_no_quotes() {
    let subject = plain().with_icon(Led::new(4, 0), "fan low");
    let user = User::new(&subject, Style::Thorough)
        .meddling(|turn| Some(format!("{}\r", turn.truth.replace('"', "")).into_bytes()));
    assert!(user.finish().code().contains("FAN_LOW: Led = Led::new(4, 0)"));
}
