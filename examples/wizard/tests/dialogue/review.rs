//! The user gets to any step and back in a few answers.

use crate::support::panels::plain;
use crate::support::{FIRST_LINE, FIRST_PATTERN, with_lines};

/// The true answers for the lines that the plain panel uses. Its test patterns are step 23.
const LINES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "dp"];

/// The steps that are asked after the first test pattern, if the user types `lines` there.
fn steps_after(lines: &[&str]) -> Vec<usize> {
    let (text, _) = with_lines(&plain(), FIRST_LINE, &[&LINES, &["none"; 5][..], lines].concat());
    let text = text.replace("\nStep 23. This is test pattern 2", "");
    let steps = text.split("\nStep ").filter_map(|rest| rest.split_once('.')?.0.parse().ok());
    steps.skip(23).collect()
}

#[test]
fn no_at_a_pattern_first_says_what_happens_next() {
    let (text, _) = with_lines(&plain(), FIRST_PATTERN, &["no"]);
    assert!(text.contains("> no\nWe go through the answers again."), "{text}");
}

#[test]
fn redo_in_a_review_goes_to_that_step_and_then_to_the_pattern() {
    assert_eq!(steps_after(&["no", "redo 10"]), [2, 10, 23]);
    assert_eq!(steps_after(&["no", "", "", "redo 3"]), [2, 3, 4, 3, 23]);
}

#[test]
fn done_leaves_a_review() {
    assert_eq!(steps_after(&["no", "done"]), [2, 23]);
    assert_eq!(steps_after(&["no", "", "done"]), [2, 3, 23]);
}

#[test]
fn done_does_not_keep_an_answer_that_a_new_one_contradicts() {
    let lines = ["no", "", "2", "done", "1", "redo 3", "1", "1"];
    assert_eq!(steps_after(&lines), [2, 3, 4, 4, 23, 3, 4, 23]);
}

#[test]
fn redo_and_undo_go_before_other_open_steps() {
    assert_eq!(steps_after(&["redo 5", "redo 12"]), [5, 12, 5, 23]);
    assert_eq!(steps_after(&["redo 5", "undo"]), [5, 22, 5, 23]);
    assert_eq!(steps_after(&["redo 1", "redo 2", "redo 12"]), [1, 2, 12, 23]);
}

#[test]
fn undo_goes_back_to_the_start_and_enter_keeps_each_answer() {
    let lines = [["undo"; FIRST_LINE], [""; FIRST_LINE]].concat();
    let (text, extra) = with_lines(&plain(), FIRST_LINE, &lines);
    assert!(text.contains("Enter keeps: tm1628"));
    assert_eq!(extra, lines.len());
}

#[test]
fn redo_changes_one_answer_and_keeps_the_later_ones() {
    let (_, extra) = with_lines(&plain(), 1, &["5", "1", "2", "3", "redo 2"]);
    assert_eq!(extra, 2);
}

#[test]
fn undo_can_be_said_in_plain_words() {
    let lines = "go back|Go  back.|go back one step|please go back|previous|Previous step|prev|\
        back|step back|undo that|Undo the last answer!|oops";
    for line in lines.split('|') {
        assert_eq!(steps_after(&[line]), [22, 23], "{line}");
        let (text, _) = with_lines(&plain(), FIRST_LINE, &[line]);
        assert!(text.contains(&format!("> {line}\nStep 9 is taken back.")), "{text}");
    }
}

#[test]
fn redo_can_be_said_in_plain_words() {
    let lines = "Redo step 5|redo5|REDO #5|redo 5.|redo five|go to step 5|goto 5|\
        go back to step 5|back to 5|undo step 5|change step 5|repeat step 5";
    for line in lines.split('|') {
        assert_eq!(steps_after(&[line]), [5, 23], "{line}");
    }
}

#[test]
fn a_command_with_no_clear_step_takes_nothing_back() {
    for line in ["redo", "redo step", "undo 3", "go back 2 steps", "go to step 99"] {
        let (text, extra) = with_lines(&plain(), FIRST_LINE, &[line]);
        assert!(text.contains(&format!("> {line}\nGive the number of a step")), "{text}");
        assert_eq!(extra, 1, "{line}");
    }
}
