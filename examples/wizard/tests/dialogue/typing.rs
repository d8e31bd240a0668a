//! Whatever bytes arrive, no answer is lost and nothing panics.

use fastrand::Rng;
use ht1628::{Key, Led};
use ht1628_wizard::{Outcome, Wizard};

use crate::support::eyes::Style;
use crate::support::panels::{plain, seeded};
use crate::support::user::User;
use crate::support::{FIRST_GRID, truthful, with_lines};

#[test]
fn lines_end_with_cr_or_lf_or_both() {
    let subject = plain().with_key(Key::new(1, 1).unwrap(), "up");
    let [cr, lf, both] = ["\r", "\n", "\r\n"].map(|line_end| {
        let mut user = User::new(&subject, Style::Thorough);
        user.line_end = line_end;
        user.finish().transcript
    });
    assert_eq!([&lf, &both], [&cr; 2]);
}

#[test]
fn backspace_erases_and_arrow_keys_do_nothing() {
    let too_long = "x".repeat(300) + &"\x7f".repeat(300) + "1";
    for line in ["2\x081", "\x7f\x7f1é\x7f", "\x1b[A1\x1b[3~\x1bOD", "\t1 \0", &too_long] {
        assert_eq!(with_lines(&plain(), FIRST_GRID, &[line]).1, 0, "{line:?}");
    }
}

#[test]
fn a_line_that_is_too_long_is_refused_and_not_cut() {
    let (text, extra) = with_lines(&plain(), FIRST_GRID, &[&format!("2{:300}1", "")]);
    assert!(text.contains("Try a shorter one") && extra == 1);
}

#[test]
fn long_lines_break_between_words_to_fit_80_columns() {
    let long_word = "é".repeat(100);
    let many_words =
        "1a 1b 1c 1d 1e 1f 1g 1dp alarm power wifi battery bluetooth record shuffle repeat";
    let lines = [&long_word, "yes", "undo", many_words, "yes", "list", "undo"];
    let (text, _) = with_lines(&plain(), FIRST_GRID, &lines);
    for line in text.lines().filter(|line| !line.starts_with("> ")) {
        assert!(line.chars().count() <= 80, "{line}");
    }
    assert!(text.contains("segment c of digit 1, segment\nd of digit 1,"), "{text}");
    assert!(text.replace('\n', "").contains(&format!("\"{long_word}\".")), "{text}");
}

#[test]
fn the_input_can_end_at_any_turn_and_the_next_run_goes_on() {
    let subject = plain().with_icon(Led::new(4, 0), "usb").with_key(Key::new(1, 1).unwrap(), "up");
    let usual = truthful(&subject);
    for end in 0..usual.answers {
        let last_bytes = if end % 2 == 0 { "" } else { "\x04" };
        let mut user = User::new(&subject, Style::Thorough)
            .meddling(|turn| (turn.index == end).then(|| last_bytes.into()));
        let mut wizard = Wizard::new();
        assert_eq!(user.talk_to(&mut wizard), Outcome::Stopped);
        assert_eq!(user.talk_to(&mut wizard), Outcome::Finished);
        assert_eq!((user.code(), user.answers), (usual.code(), usual.answers + 1));
    }
}

#[test]
fn a_full_journal_refuses_the_answer_and_keeps_the_others() {
    let subject = plain();
    let mut is_full = false;
    let user = User::new(&subject, Style::Thorough).meddling(|turn| {
        is_full |= turn.text.contains("no room");
        let is_padded = turn.text.contains("What is lit") && !is_full;
        is_padded.then(|| format!("{}{}\r", turn.truth, ",".repeat(230)).into_bytes())
    });
    let user = user.finish();
    assert!(user.transcript.contains("no room"));
    assert_eq!(user.code(), truthful(&subject).code());
}

#[test]
fn random_input_never_panics() {
    const WORDS: &str = "tm1628 ht1628 tm1616 tm1629a 0 1 2 4 20 20x 2x 1a 2bc 1-2dp 1adp 2g1 \
        a b g dp 1: 2: + none none none wifi \" é - 1- 99999999999999999999 \
        undo redo list yes yes no skip top left digit digit2 2nd but to all dead a2 é2 1é # éé";
    let words: Vec<_> = WORDS.split(' ').collect();
    for seed in 0..150 {
        let (subject, mut rng) = (seeded(seed), Rng::with_seed(seed));
        let mut last = Vec::new();
        let mut user = User::new(&subject, Style::Lazy).meddling(|turn| {
            let word = |rng: &mut Rng| words[rng.usize(..words.len())];
            last = match rng.u8(..12) {
                _ if turn.index == 200 => return Some(Vec::new()),
                0 => (0..rng.u8(..20)).map(|_| rng.u8(5..)).collect(),
                1 | 2 => word(&mut rng).into(),
                3 => format!("{} {}", word(&mut rng), word(&mut rng)).into(),
                4 | 5 if turn.text.contains("contradicts") => last.clone(),
                _ => return None,
            };
            Some([&last[..], b"\r"].concat())
        });
        let ending = match user.talk_to(&mut Wizard::new()) {
            Outcome::Finished => "to here",
            Outcome::Stopped => "Stopped",
        };
        assert!(user.transcript.contains(ending));
    }
}
