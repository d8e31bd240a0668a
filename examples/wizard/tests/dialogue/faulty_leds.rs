//! LEDs that glow when they should be dark, and LEDs that never light.

use ht1628::Led;
use ht1628::sim::Model;

use crate::support::eyes::Style;
use crate::support::panels::{four_digits, plain};
use crate::support::user::User;
use crate::support::{FIRST_GRID, FIRST_LINE, FIRST_PATTERN, truthful, typing, with_lines};

/// Segment c of digit 2 on the plain panel.
const DEAD: Led = Led::new(1, 2);

#[test]
fn a_user_who_always_reports_a_glowing_digit_is_told_to_ignore_it_and_still_gets_on() {
    // One whose segments use shared pins, which a seventh grid would rule out.
    let shared = four_digits(Model::Tm1628, true, |digit, nth| {
        Led::new(digit, if nth < 5 { nth } else { nth + 6 })
    });
    for subject in [plain(), shared] {
        for grid in ["GR5", "GR7"] {
            let user = User::new(&subject, Style::Thorough).meddling(|turn| {
                turn.question.contains(&format!("Grid {grid}")).then(|| b"2\r".into())
            });
            let user = user.finish();
            assert!(user.transcript.contains("two places.\nIgnore a faint glow"));
            assert_eq!(user.code(), truthful(&subject).code());
        }
    }
}

#[test]
fn a_glow_that_the_user_mentions_is_to_be_ignored() {
    for line in ["2 faint", "faintly 2", "wifi is dim", "ghost"] {
        let (text, extra) = with_lines(&plain(), FIRST_GRID + 4, &[line]);
        assert!(text.contains(&format!("> {line}\nIgnore a faint glow")) && extra == 1, "{text}");
    }
}

#[test]
fn a_dead_led_is_suggested_with_the_steps_of_its_grid_and_its_line() {
    let subject = plain().without(DEAD);
    // People also say "2" or "c" although one LED of those is dark.
    for (turn, line) in [(0, "tm1628"), (FIRST_GRID + 1, "2"), (FIRST_LINE + 2, "c")] {
        let lines = [line];
        let text = typing(&subject, turn, &lines).transcript;
        assert!(text.contains("look at steps 4 and 12 again."), "{text}");
        assert!(text.contains("Or LED GR2/SG3 is dead."), "{text}");
        assert!(text.contains("The layout has no segment c in digit 2."), "{text}");
    }
}

#[test]
fn a_dead_led_can_keep_its_place_in_the_layout() {
    let (whole, subject) = (plain(), plain().without(DEAD));
    for line in ["dead", "2c dead", "dead 2c", "segment c of digit 2 is dead"] {
        let lines = [line];
        let user = typing(&subject, FIRST_PATTERN, &lines);
        assert_eq!(user.code(), truthful(&whole).code());
        assert!(
            user.transcript.contains("LED GR2/SG3 is dead. It stays in the layout as segment c")
        );
    }
}

#[test]
fn a_dead_led_that_shows_only_in_the_test_pattern_is_suggested_there() {
    let (whole, subject) = (plain(), plain().without(DEAD));
    let mut lines = vec!["1", "2", "3", "4", "none", "none", "none", "a", "b", "c", "d", "e", "f"];
    lines.extend(["g", "dp", "none", "none", "none", "none", "none"]);
    for way in [&["no", "done", "2c dead"][..], &["2c", "2c dead"]] {
        let lines = [&lines, way].concat();
        let user = typing(&subject, FIRST_GRID, &lines);
        assert!(user.transcript.contains("may be dead"));
        assert_eq!(user.code(), truthful(&whole).code());
    }
}

#[test]
fn a_digit_that_was_made_with_few_segments_is_not_called_dead() {
    let leading_one =
        [0, 3, 4, 5, 6].into_iter().fold(plain(), |s, bit| s.without(Led::new(0, bit)));
    assert!(!truthful(&leading_one).transcript.contains("To have it in the layout"));
}
