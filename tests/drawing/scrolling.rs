//! Text that enters from the right and leaves to the left.

use ht1628::{Panel, Scroll, Wiring, layout};

use crate::support::layouts::{Any, CLOCK, ONE_POINT, POINTS, TURNED};
use crate::support::reader::shown;

const TWO: Any<2> = layout!(Wiring::common_cathode());

/// What one step shows, and whether it ends a cycle.
pub fn step<const N: usize>(
    layout: &Any<N>,
    step: impl FnOnce(&mut Panel) -> bool,
) -> (String, bool) {
    let mut has_ended = false;
    let seen = shown(layout, |panel| {
        has_ended = step(panel);
        Ok(())
    });
    (seen.text, has_ended)
}

/// The pictures before the end of the first cycle, of a scroll that moves at every step.
pub fn cycle<const N: usize>(layout: &Any<N>, mut scroll: Scroll<impl AsRef<str>>) -> Vec<String> {
    let steps = (0..100).map(|_| step(layout, |panel| scroll.step(panel, 0)));
    let pictures = Vec::from_iter(steps.take_while(|step| !step.1).map(|step| step.0));
    assert!(pictures.len() < 100, "the cycle does not end");
    pictures
}

/// One step with each of `texts`.
fn steps(layout: &Any<4>, mut scroll: Scroll, texts: &[&str]) -> Vec<(String, bool)> {
    texts.iter().map(|text| step(layout, |panel| scroll.step_with(panel, 0, text))).collect()
}

#[test]
fn text_scrolls_through_and_starts_again_across_a_wrap() {
    let mut scroll = Scroll::new("1.27", 100);
    let start = u32::MAX - 250;
    let expected = [
        (0, " 1.", false),
        (99, " 1.", false),
        (130, "1.2", false),
        (200, "27", false),
        (300, "7 ", false),
        (400, "  ", true),
        (450, "  ", false),
        (500, " 1.", false),
    ];
    for (ms, picture, has_ended) in expected {
        let seen = step(&TWO, |panel| scroll.step(panel, start.wrapping_add(ms)));
        assert_eq!(seen, (picture.into(), has_ended), "at {ms} ms");
    }
}

#[test]
fn a_stall_causes_no_rush() {
    let mut scroll = Scroll::new("127", 100);
    let seen = [0, 200, 299, 300].map(|ms| step(&TWO, |panel| scroll.step(panel, ms)).0);
    assert_eq!(seen, [" 1", "12", "12", "27"]);
}

#[test]
fn empty_text_ends_its_cycle_and_zero_moves_at_every_step() {
    let mut scroll = Scroll::new("", 0);
    let ends = [0; 4].map(|ms| step(&TWO, |panel| scroll.step(panel, ms)).1);
    assert_eq!(ends, [false, true, false, true]);
}

#[test]
fn a_scrolling_mark_is_never_lost() {
    assert_eq!(cycle(&ONE_POINT, Scroll::new("SEt 63.5C", 0))[6..9], [" 63_", "63_5", "3_5C"]);
    assert_eq!(cycle(&CLOCK, Scroll::new("9:05", 0))[2..5], [" 9=0", "9=05", "=05 "]);
    assert_eq!(cycle(&TURNED, Scroll::new("3.5", 0))[..4], ["   3", "  3.5", " 3.5 ", "3.5  "]);
}

#[test]
fn a_scroll_keeps_its_place_when_its_text_changes() {
    let texts = ["t 1.0C", "t 1.1C", "t 1.2C", "t 1.3C", "t 1.4C", "t 10.5C", "t"];
    let (seen, ends): (Vec<_>, Vec<_>) =
        steps(&POINTS, Scroll::every(0), &texts).into_iter().unzip();
    assert_eq!(seen, ["   t", "  t ", " t 1.", "t 1.3", " 1.4C", "10.5C", "    "]);
    assert_eq!(ends.iter().position(|&has_ended| has_ended), Some(6));
}

#[test]
fn a_scroll_can_stand_still_when_it_fits() {
    let still = || Scroll::every(0).still_if_it_fits();
    let seen = steps(&ONE_POINT, still(), &["5.0"; 7]);
    assert!(seen.iter().all(|(text, _)| text == " 5.0 "));
    assert_eq!(seen.iter().position(|step| step.1), Some(6));
    for text in ["12345", "1.234"] {
        let moving = steps(&ONE_POINT, Scroll::every(0), &[text; 9]);
        assert_eq!(steps(&ONE_POINT, still(), &[text; 9]), moving);
    }
}

#[test]
fn a_restarted_scroll_enters_again_at_once() {
    let at = |scroll: &mut Scroll<&str>, ms| step(&TWO, |panel| scroll.step(panel, ms)).0;
    let mut scroll = Scroll::new("127", 100);
    assert_eq!([0, 100, 200].map(|ms| at(&mut scroll, ms)), [" 1", "12", "27"]);
    scroll.restart();
    assert_eq!([290, 389, 390].map(|ms| at(&mut scroll, ms)), [" 1", " 1", "12"]);
}
