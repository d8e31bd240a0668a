use ht1628::Blink;

#[test]
fn blinking_keeps_both_times() {
    let mut blink = Blink::new(300, 100);
    let lit = [1_000, 1_299, 1_310, 1_399, 1_400, 1_699, 1_700].map(|ms| blink.step(ms));
    assert_eq!(lit, [true, true, false, false, true, true, false]);

    let (mut steady, mut dark) = (Blink::new(10, 0), Blink::new(0, 10));
    assert!((0..50).all(|ms| steady.step(ms) && !dark.step(ms)));
}

#[test]
fn a_restarted_blink_is_lit_for_its_whole_time() {
    let mut blink = Blink::new(300, 100);
    assert_eq!([0, 350].map(|ms| blink.step(ms)), [true, false]);
    blink.restart();
    assert_eq!([360, 659, 660, 760].map(|ms| blink.step(ms)), [true, true, false, true]);
}
