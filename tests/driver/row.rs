//! Several chips as one display.

use ht1628::bus::PinError;
use ht1628::led_and_key::{KEYS, LAYOUT, LEDS};
use ht1628::sim::{Model, Simulator};
use ht1628::{
    Debouncer, DrawError, Error, Event, Frame, KeySet, Layout, Led, Panel, ScanError, Scroll,
    Segments, Wiring, chip, layout, row,
};

use crate::support::layouts::{LEADING_ONE, POINTS, WIDE};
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
    let released = |module| Ok((module, Event::Release(KEYS[0])));
    assert_eq!(poll(), [released(1), Err((0, Error::Scan(ScanError::NoChip)))]);
}

#[test]
fn one_line_scrolls_over_two_modules_while_a_second_thread_reads_keys() {
    use std::sync::{Barrier, Mutex};

    use ht1628::{Driver, bus::SyncSharedLines};

    const LINE: &str = "12345678.90123456";
    const STEPS: usize = 24;

    /// It knows nothing of rows.
    fn show(panel: &mut Panel, scroll: &mut Scroll<&str>) -> Result<(), DrawError> {
        scroll.step(panel, 0);
        panel.icon(LEDS[0], true)
    }

    let (sim, mut alone) = running::<chip::Tm1638>(Model::Tm1638);
    show(&mut alone.panel(&LAYOUT), &mut Scroll::new(LINE, 0)).unwrap();
    alone.flush().unwrap();
    assert_eq!(read(&sim, &LAYOUT), "       1");

    let first = Simulator::new(Model::Tm1638);
    let sims = [first.clone(), first.add_chip(Model::Tm1638)];
    let (_, clk, dio, _) = first.pins();
    let lines = SyncSharedLines::new(clk, dio);
    let buses = sims.each_ref().map(|sim| lines.attach(sim.pins().0, sim.pins().3).unwrap());
    let [left, right] = buses.map(|bus| {
        let mut chip = Driver::from_bus(bus.with_max_wait_ms(u32::MAX), chip::Tm1638);
        chip.init().unwrap();
        Mutex::new(chip)
    });
    let (left, right) = (|| left.lock().unwrap(), || right.lock().unwrap());
    sims[1].press(KEYS[2]).unwrap();

    // The threads meet at each step, and nothing between two meetings can panic and strand one.
    let meeting = Barrier::new(2);
    let (seen, events) = std::thread::scope(|scope| {
        let key_thread = scope.spawn(|| {
            let (mut debouncers, mut events) = ([Debouncer::new(), Debouncer::new()], Vec::new());
            for step in 0..STEPS as u32 {
                meeting.wait();
                let right_scan = right().read_keys();
                let left_scan = left().read_keys();
                events.extend(row::events(&mut debouncers, [left_scan, right_scan], 10 * step));
            }
            events
        });
        let mut scroll = Scroll::new(LINE, 0);
        let seen = [0; STEPS].map(|_| {
            let drawn = row::draw([left().panel(&LAYOUT), right().panel(&LAYOUT)], |panel| {
                show(panel, &mut scroll)
            });
            meeting.wait();
            let left_sent = left().flush();
            let sent = row::check([left_sent, right().flush()]);
            (sims.each_ref().map(|sim| read(sim, &LAYOUT)).concat(), drawn.is_ok() && sent.is_ok())
        });
        (seen, key_thread.join().unwrap())
    });

    let mut digits: Vec<String> =
        format!("{:16}{}{:16}", "", LINE.replace('.', ""), "").chars().map(String::from).collect();
    digits[16 + 7].push('.');
    for (step, seen) in seen.into_iter().enumerate() {
        assert_eq!(seen, (digits[step + 1..][..16].concat(), true));
    }
    assert_eq!(events, [Ok((1, Event::Press(KEYS[2])))]);
    assert_eq!(sims.map(|sim| sim.violations()), [[], []]);
}

#[test]
fn a_key_of_a_module_that_goes_missing_is_released_and_does_not_click() {
    let (down, missing) = (Ok(KEYS[0].into()), Err(Error::Scan(ScanError::NoChip)));
    let events = |scans: &[(Result<KeySet, Error>, usize)]| {
        let mut debouncers = [Debouncer::new()];
        let scans = scans.iter().flat_map(|&(scan, polls)| vec![scan; polls]);
        let events =
            scans.zip(0..).flat_map(|(scan, poll)| row::events(&mut debouncers, [scan], 10 * poll));
        let events: Vec<_> = events.flatten().map(|(_, event)| event).collect();
        assert!(debouncers[0].is_idle());
        events
    };
    let tap = [Event::Press, Event::Release, Event::Click].map(|event| event(KEYS[0]));
    assert_eq!(events(&[(down, 10), (missing, 50)]), tap[..2]);
    let long_press = [tap[0], Event::LongPress(KEYS[0]), tap[1]];
    assert_eq!(events(&[(down, 10), (missing, 1), (down, 55), (missing, 50)]), long_press);
    let (up, busy) = (Ok(KeySet::EMPTY), Err(Error::Bus(PinError::InUse)));
    assert_eq!(events(&[(down, 10), (missing, 1), (down, 5), (busy, 9), (down, 5), (up, 50)]), tap);
}

#[test]
fn tied_segments_are_known_on_every_module() {
    let [mut left, mut right] = [0; 2].map(|_| Frame::new());
    let panels = [Panel::new(&mut left, &LEADING_ONE), Panel::new(&mut right, &LEADING_ONE)];
    let outcome = row::draw(panels, |panel| panel.segment(4, Segments::B, true));
    assert_eq!(outcome, Err(DrawError::MissingSegment));
}
