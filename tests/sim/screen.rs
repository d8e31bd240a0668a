//! The lit LEDs as digits: in a plain string, and as ASCII art.

use ht1628::sim::{Model, Rig};
use ht1628::{DrawError, Error, Layout, Led, Panel, Segments, Wiring, chip, layout};

use crate::support::hand::Hand;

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

#[test]
fn failed_assertions_explain_themselves() {
    const PANEL: Layout<chip::Ht1628, 1> = layout!(Wiring::common_cathode());
    let hand = Hand::new(Model::Ht1628);
    assert_eq!(format!("{:?}", hand.sim.state().screen(&PANEL)), "(the display is off)");
    hand.frame(&[0xC0, 0x06]).frame(&[0x8F]);
    let screen = hand.sim.state().screen(&PANEL);
    assert_eq!(format!("{screen:?}"), "\n\n  |\n  |");
    assert!(screen == 1.to_string() && screen != 7.to_string());
    assert!(format!("{:?}", hand.sim.violations()).contains("clear all of RAM first"));
}

#[test]
fn the_screen_shows_what_is_lit() {
    const CLOCK: Layout<chip::Ht1628, 3> =
        layout!(Wiring::common_cathode().colon(0, &[Led::new(0, 8)]));
    let hand = Hand::new(Model::Ht1628);
    hand.clear_ram().frame(&[0xC0, 0x66, 0x01, 0xDB, 0x00, 0x7F]);
    assert_eq!(hand.sim.state().screen(&CLOCK), "");

    let screen = hand.frame(&[0x88]).sim.state().screen(&CLOCK);
    assert_eq!(screen.to_string(), "       _   _\n|_| o  _| |_|\n  | o |_ .|_|");
    assert_eq!(format!("{screen:?}"), format!("\n{screen}"));
    assert_eq!(screen, "4:2.8");
    for wrong in ["42.8", "4:28", "4:2.", "4:2.88"] {
        assert_ne!(screen, wrong);
    }
    assert_eq!(screen.digits()[2], Segments::from_bits_retain(0x3F) | Segments::G);
}

#[test]
fn the_screen_draws_fourteen_segments() {
    const WIDE: Layout<chip::Et1629c, 1> = layout!(
        Wiring::common_cathode().segment_order(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14])
    );
    let hand = Hand::new(Model::Et1629c);
    let state = hand.clear_ram().frame(&[0xC0, 0xFF, 0x7F]).frame(&[0x88]).sim.state();
    assert_eq!(state.screen(&WIDE).to_string(), " ---\n|\\|/|\n - -\n|/|\\|\n --- .");
}
