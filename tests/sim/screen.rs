//! The screen as a plain string.

use ht1628::sim::Rig;
use ht1628::{DrawError, Error, Layout, Led, Panel, Segments, Wiring, chip, layout};

type FourDigits = Layout<chip::Tm1629a, 4>;

const PLAIN: FourDigits = layout!(Wiring::common_cathode());

fn read(layout: &FourDigits, draw: impl Fn(&mut Panel) -> Result<(), DrawError>) -> String {
    let step = |chip: &mut ht1628::Driver<_, _>, _| -> Result<(), Error> {
        draw(&mut chip.panel(layout))?;
        chip.flush()
    };
    Rig::new(layout, |chip| chip, step).text()
}

#[track_caller]
fn assert_reads_back(layout: &FourDigits, texts: &[&str]) {
    for text in texts {
        assert_eq!(read(layout, |panel| panel.text(text)), *text);
    }
}

#[test]
fn it_reads_what_was_drawn_on_any_wiring() {
    assert_reads_back(&PLAIN, &["", "63.5°", "0123", "4567", "8.9 .A", "HELP", "bUn"]);
    assert_reads_back(&layout!(Wiring::common_anode().digit_order([2, 0, 3, 1])), &["H -7"]);
    assert_reads_back(&layout!(Wiring::common_cathode().upside_down()), &["63.5°", " 12", "Err"]);
}

#[test]
fn numerals_win_where_shapes_are_shared() {
    assert_eq!(read(&PLAIN, |panel| panel.text("SOZg")), "5029");
}

#[test]
fn fourteen_segments_tell_letters_from_numerals() {
    const ORDER: &[u8] = &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14];
    let wide = layout!(Wiring::common_cathode().segment_order(ORDER));
    assert_reads_back(&wide, &["S5O0", "WXYZ", "Bb8.2", "+*/K"]);
}

#[test]
fn a_colon_reads_as_a_colon_even_where_it_serves_as_the_point() {
    const DOT: Led = Led::new(0, 8);
    const CLOCK: Wiring<4> = Wiring::common_cathode().colon(1, &[DOT]);
    assert_reads_back(&layout!(CLOCK), &["12:34", "12.34", " 9:05."]);
    let tied = layout!(CLOCK.segment(1, Segments::DP, DOT));
    assert_eq!(read(&tied, |panel| panel.text("12.34")), "12:34");
}

#[test]
fn a_shape_that_is_in_no_font_is_marked() {
    let shapes = [Segments::A | Segments::C | Segments::DP, Segments::B | Segments::C];
    assert_eq!(read(&PLAIN, |panel| panel.segments(&shapes)), "\u{FFFD}.1");
}
