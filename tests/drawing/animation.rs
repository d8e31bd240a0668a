use ht1628::{Blink, Frame, Layout, Panel, Scroll, Wiring, chip, layout};

const PANEL: Layout<chip::Ht1628, 2> = layout!(Wiring::common_cathode());

/// The two digits, and whether a pass ended.
fn step(scroll: &mut Scroll<&str>, now_ms: u32) -> (u8, u8, bool) {
    let mut frame = Frame::new();
    let ended = scroll.step(&mut Panel::new(&mut frame, &PANEL), now_ms);
    (frame.as_bytes()[0], frame.as_bytes()[2], ended)
}

#[test]
fn text_scrolls_through_and_starts_again_across_a_wrap() {
    let mut scroll = Scroll::new("1.27", 100);
    let start = u32::MAX - 250;
    let expected = [
        (0, (0, 0x86, false)),
        (99, (0, 0x86, false)),
        (130, (0x86, 0x5B, false)),
        (200, (0x5B, 0x07, false)),
        (300, (0x07, 0, false)),
        (400, (0, 0, true)),
        (450, (0, 0, false)),
        (500, (0, 0x86, false)),
    ];
    for (ms, shown) in expected {
        assert_eq!(step(&mut scroll, start.wrapping_add(ms)), shown, "at {ms} ms");
    }
}

#[test]
fn a_stall_causes_no_rush() {
    let mut scroll = Scroll::new("127", 100);
    step(&mut scroll, 0);
    for (ms, left) in [(200, 0x06), (299, 0x06), (300, 0x5B)] {
        assert_eq!(step(&mut scroll, ms).0, left);
    }
}

#[test]
fn empty_text_ends_its_pass_and_zero_moves_at_every_step() {
    let mut scroll = Scroll::new("", 0);
    assert_eq!([0; 4].map(|ms| step(&mut scroll, ms).2), [false, true, false, true]);
}

#[test]
fn blinking_keeps_both_times() {
    let mut blink = Blink::new(300, 100);
    let lit = [1_000, 1_299, 1_310, 1_399, 1_400, 1_699, 1_700].map(|ms| blink.step(ms));
    assert_eq!(lit, [true, true, false, false, true, true, false]);

    let (mut steady, mut dark) = (Blink::new(10, 0), Blink::new(0, 10));
    assert!((0..50).all(|ms| steady.step(ms) && !dark.step(ms)));
}
