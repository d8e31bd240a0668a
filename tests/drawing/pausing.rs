//! Text that is read from its start: `Scroll::pausing_at_ends`.

use ht1628::{Led, Scroll, Segments, layout};
use proptest::prelude::*;

use crate::scrolling::{cycle, step};
use crate::support::layouts::{
    Any, BARE, LEADING_ONE, ONE_POINT, POINTS, TURNED, bare, checked, leading_one,
};
use crate::support::seeded;

fn pausing() -> Scroll {
    Scroll::every(250).pausing_at_ends(1_000)
}

/// Each change of the picture with its time, in steps 10 ms apart. A `*` marks the end of a cycle.
fn changes(
    start_ms: u32,
    length_ms: u32,
    mut scroll: Scroll,
    text_at: impl Fn(u32) -> &'static str,
) -> Vec<String> {
    let (mut changes, mut last) = (Vec::new(), String::new());
    for ms in (0..length_ms).step_by(10) {
        let now_ms = start_ms.wrapping_add(ms);
        let (seen, has_ended) = step(&POINTS, |panel| scroll.step_with(panel, now_ms, text_at(ms)));
        if seen != last || has_ended {
            changes.push(format!("{ms}: {seen}{}", if has_ended { "*" } else { "" }));
        }
        last = seen;
    }
    changes
}

fn pictures<const N: usize>(layout: &Any<N>, text: &str) -> Vec<String> {
    cycle(layout, Scroll::new(text, 0).pausing_at_ends(0))
}

#[test]
fn it_holds_the_start_scrolls_holds_the_end_and_jumps_back() {
    let expected =
        ["0: 1234", "1000: 2345", "1250: 3456", "1500: 4567", "2500: 1234*", "3500: 2345"];
    // The clock wraps in each pause, and between them.
    for start_ms in [0, u32::MAX - 500, u32::MAX - 1_100, u32::MAX - 2_000] {
        assert_eq!(changes(start_ms, 3_600, pausing(), |_| "1234567"), expected);
    }
}

#[test]
fn a_pause_lasts_at_least_one_step() {
    let scroll = Scroll::every(100).pausing_at_ends(0);
    let expected = ["0: 1234", "100: 2345", "200: 1234*", "300: 2345"];
    assert_eq!(changes(0, 400, scroll, |_| "12345"), expected);
}

#[test]
fn a_late_end_of_a_pause_causes_no_rush() {
    let mut scroll = pausing();
    let times = [0, 1_900, 2_149, 2_150];
    let seen = times.map(|ms| step(&POINTS, |panel| scroll.step_with(panel, ms, 1_234_567)).0);
    assert_eq!(seen, ["1234", "2345", "2345", "3456"]);
}

#[test]
fn text_that_fits_stands_still() {
    assert_eq!(
        changes(0, 2_100, pausing(), |_| "1.234"),
        ["0: 1.234", "1000: 1.234*", "2000: 1.234*"]
    );
    assert_eq!(changes(0, 1_100, pausing(), |_| ""), ["0:     ", "1000:     *"]);
    // In a scroll, this point would take a fifth digit.
    assert_eq!(step(&ONE_POINT, |panel| pausing().step_with(panel, 0, "12.34")).0, "12.34");
    assert_eq!(
        step(&POINTS, |panel| pausing().step_with(&mut panel.align_right(), 0, 7)).0,
        "   7"
    );
}

#[test]
fn text_that_stops_fitting_gets_a_whole_pause() {
    let seen = changes(0, 3_000, pausing(), |ms| if ms < 900 { "9999" } else { "10000" });
    assert_eq!(seen, ["0: 9999", "900: 1000", "1900: 0000", "2900: 1000*"]);
}

#[test]
fn changing_text_keeps_its_place() {
    let changing_at = |change_ms, after| {
        changes(0, 3_600, pausing(), |ms| if ms < change_ms { "123456" } else { after })[1..]
            .join(", ")
    };
    assert_eq!(
        changing_at(1_100, "183456"),
        "1000: 2345, 1100: 8345, 1250: 3456, 2250: 1834*, 3250: 8345, 3500: 3456"
    );
    // It grows while its end is held, and the new end is shown too.
    assert_eq!(changing_at(1_300, "1234567"), "1000: 2345, 1250: 3456, 2250: 4567, 3250: 1234*");
    // It shrinks, and no blank comes in.
    assert_eq!(
        changing_at(1_300, "12345"),
        "1000: 2345, 1250: 3456, 1300: 2345, 2250: 1234*, 3250: 2345"
    );
    assert_eq!(changing_at(1_100, "12"), "1000: 2345, 1100: 12  , 2250: 12  *, 3250: 12  *");
}

#[test]
fn text_whose_length_flickers_still_ends_its_cycles() {
    for texts in [["9999", "10000"], ["99999", "100000"]] {
        for period_ms in [10, 30, 250] {
            let seen = changes(0, 4_000, pausing(), |ms| texts[(ms / period_ms % 2) as usize]);
            assert!(seen.iter().any(|change| change.ends_with('*')), "{texts:?}, {period_ms} ms");
        }
    }
}

#[test]
fn a_restart_shows_the_next_item_from_its_start() {
    let at =
        |scroll: &mut Scroll, ms, text| step(&POINTS, |panel| scroll.step_with(panel, ms, text)).0;
    let mut scroll = pausing();
    assert_eq!([0, 1_000].map(|ms| at(&mut scroll, ms, "1234567")), ["1234", "2345"]);
    scroll.restart();
    let next = [1_200, 2_199, 2_200].map(|ms| at(&mut scroll, ms, "HELP 12"));
    assert_eq!(next, ["HELP", "HELP", "ELP "]);
}

#[test]
fn no_point_is_lost() {
    assert_eq!(pictures(&POINTS, "1.2345."), ["1.234", "2345."]);
    assert_eq!(pictures(&BARE, "12.34"), ["12_3", "2_34"]);
    assert_eq!(pictures(&ONE_POINT, "1.234"), ["1_23", "_234"]);
    // The last digit has no point, so a final one goes a step further.
    assert_eq!(pictures(&TURNED, "1234.5"), ["1234", "234.5"]);
    assert_eq!(pictures(&TURNED, "1234."), ["1234", "234. "]);
    assert_eq!(pictures(&TURNED, "12345."), ["1234", "2345", "345. "]);
}

#[test]
fn no_character_stops_on_a_part_digit() {
    assert_eq!(pictures(&LEADING_ONE, "2345"), [" 234", " 345"]);
    assert_eq!(pictures(&layout!(leading_one().upside_down()), "2345"), ["234 ", "345 "]);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn on_any_marks_the_whole_number_is_shown_in_order(
        has_point in any::<[bool; 4]>(),
        text in "[0-9]{5,7}(\\.[0-9]{0,2})?",
    ) {
        let points = (0..4).filter(|&digit| has_point[usize::from(digit)]);
        let wiring = points.fold(bare::<4>(), |wiring, digit| {
            wiring.segment(digit.into(), Segments::DP, Led::new(digit, 7))
        });
        let seen = pictures(&checked(wiring), &text);
        let seen = Vec::from_iter(seen.iter().map(|picture| picture.trim_end().replace('_', ".")));
        prop_assert!(text.starts_with(&seen[0]) && text.ends_with(seen.last().unwrap()), "{:?}", seen);
        prop_assert!(seen.iter().all(|picture| text.contains(picture)), "{:?}", seen);
        prop_assert_eq!(seen.iter().any(|picture| picture.contains('.')), text.contains('.'));
    }
}
