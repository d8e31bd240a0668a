//! Several chips as one display.

use ht1628::led_and_key::{KEYS, LAYOUT, LEDS};
use ht1628::sim::{Model, Simulator};
use ht1628::{
    Debouncer, DrawError, Error, Event, Frame, Layout, Led, Panel, ScanError, Scroll, Wiring, chip,
    layout, row,
};

use crate::support::layouts::{POINTS, WIDE};
use crate::support::reader::read;
use crate::support::tap::Taps;
use crate::support::{DIGITS as D, SimDriver, running};

type Module = SimDriver<chip::Tm1638>;

fn two_modules() -> ([Simulator; 2], [Module; 2]) {
    let [(a, left), (b, right)] = [0; 2].map(|_| running(Model::Tm1638));
    ([a, b], [left, right])
}

fn on_two(
    draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>,
) -> (String, Result<(), DrawError>) {
    let (sims, [mut left, mut right]) = two_modules();
    let outcome = row::draw([left.panel(&LAYOUT), right.panel(&LAYOUT)], draw);
    row::check([left.flush(), right.flush()]).unwrap();
    (sims.map(|sim| read(&sim, &LAYOUT)).join("|"), outcome)
}

#[test]
fn text_numbers_and_points_cross_the_seam() {
    assert_eq!(on_two(|panel| panel.text("12345678.90")).0, "12345678.|90      ");
    assert_eq!(on_two(|panel| panel.fixed(-1_234_567_890_i64, 8)).0, "     -12.|34567890");
    assert_eq!(on_two(|panel| panel.digits(6..10)?.time(&[12, 34])).0, "      12.|34      ");
    let too_long = on_two(|panel| panel.integer(u64::MAX));
    assert_eq!(too_long, ("--------|--------".into(), Err(DrawError::DoesNotFit)));
    let scrolled = on_two(|panel| {
        let mut scroll = Scroll::new("12.34", 0);
        (0..10).for_each(|_| _ = scroll.step(panel, 0));
        Ok(())
    });
    assert_eq!(scrolled.0, "      12.|34      ");
}

#[test]
fn each_icon_belongs_to_its_module() {
    let (_, [mut left, mut right]) = two_modules();
    let across = [LEDS[6], row::led(0, LEDS[7]), row::led(1, LEDS[0]), row::led(1, LEDS[1])];
    right.panel(&LAYOUT).icon(LEDS[5], true).unwrap();
    row::draw([left.panel(&LAYOUT), right.panel(&LAYOUT)], |panel| {
        for module in [2, 32, usize::MAX] {
            assert_eq!(panel.icon(row::led(module, LEDS[0]), true), Err(DrawError::NoSuchIcon));
        }
        assert_eq!(panel.icon(row::led(0, Led::new(8, 8)), true), Err(DrawError::NoSuchIcon));
        panel.bar(&across, 3)?;
        panel.text("8888888888888888")
    })
    .unwrap();
    let lit = |module: &Module| LEDS.map(|led| u8::from(module.frame().get(led)));
    assert_eq!([lit(&left), lit(&right)], [[0, 0, 0, 0, 0, 0, 1, 1], [1, 0, 0, 0, 0, 1, 0, 0]]);
}

#[test]
fn the_modules_may_differ_in_chip_wiring_and_font() {
    const ANODE: Layout<chip::Ht1628, 2> = layout!(Wiring::common_anode());
    let (sim, mut first) = running::<chip::Ht1628>(Model::Ht1628);
    let [mut second, mut third] = [Frame::new(); 2];
    let modules =
        [first.panel(&ANODE), Panel::new(&mut second, &WIDE), Panel::new(&mut third, &POINTS)];
    row::draw(modules, |panel| panel.text("17X   X234")).unwrap();
    first.flush().unwrap();
    assert_eq!(read(&sim, &ANODE), "17");
    assert_eq!(second.as_bytes()[..2], [0, 0b10_1101], "the four diagonals");
    assert_eq!(third.as_bytes()[..7], [0x76, 0, D[2], 0, D[3], 0, D[4]]);
}

#[test]
fn a_row_inside_a_row_is_refused() {
    let (outer, _) = on_two(|both| {
        assert_eq!(
            row::draw([both.digits(..)?], |panel| panel.text("1")),
            Err(DrawError::NoSuchDigit)
        );
        Ok(())
    });
    assert_eq!(outer.trim(), "|");
}

#[test]
fn a_module_that_fails_is_named_and_the_others_update() {
    let sims = [0; 2].map(|_| Simulator::new(Model::Tm1638));
    for failing in 0..2 {
        let taps = [Taps::new(), Taps::new()];
        let [mut left, mut right] =
            [0, 1].map(|index| taps[index].driver::<chip::Tm1638>(&sims[index]));
        row::check([left.init(), right.init()]).unwrap();
        row::draw([left.panel(&LAYOUT), right.panel(&LAYOUT)], |panel| {
            panel.integer(1_111_111_111_111_111_i64)
        })
        .unwrap();
        taps[failing].fail(0..1);
        let error = row::check([left.flush(), right.flush()]).unwrap_err();
        assert_eq!(error.module, failing);
        assert!(error.to_string().starts_with(&format!("module {failing}: the bus failed")));
        assert_eq!(read(&sims[1 - failing], &LAYOUT), "11111111");
    }
}

#[test]
fn events_say_which_module_they_came_from_and_come_before_errors() {
    let (sims, [mut left, mut right]) = two_modules();
    let mut debouncers = [0; 2].map(|_| Debouncer::new().with_debounce_ms(0));
    let mut poll = || -> Vec<_> {
        let events = row::events(&mut debouncers, [left.read_keys(), right.read_keys()], 0);
        events.map(|event| event.map_err(|failure| (failure.module, failure.error))).collect()
    };
    sims.iter().for_each(|sim| sim.press(KEYS[0]).unwrap());
    assert_eq!(poll(), [Ok((0, Event::Press(KEYS[0]))), Ok((1, Event::Press(KEYS[0])))]);
    sims[0].unplug();
    sims[1].release(KEYS[0]).unwrap();
    assert_eq!(
        poll(),
        [Ok((1, Event::Release(KEYS[0]))), Err((0, Error::Scan(ScanError::NoChip)))]
    );
}
