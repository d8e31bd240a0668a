//! `SharedLines` with two blocking drivers.

use embedded_hal::digital::OutputPin;
use ht1628::bus::SharedLines;
use ht1628::sim::{Model, Simulator};
use ht1628::{Driver, KeySet, Timing, chip};

use crate::support::tap::{CLK, DIO, STB, Taps};
use crate::support::{elapsed_ns, key};

#[test]
fn a_failure_at_any_call_on_one_chip_spares_the_other() {
    for call in 0.. {
        let (a, taps) = (Simulator::new(Model::Ht1628), Taps::new());
        let b = a.add_chip(Model::Tm1638);
        let (a_stb, clk, dio, delay) = a.pins();
        let lines = SharedLines::new(taps.tap::<_, CLK>(clk), taps.tap::<_, DIO>(dio), delay);
        let a_bus = lines.attach(taps.tap::<_, STB>(a_stb)).unwrap();
        let b_bus = lines.attach(b.pins().0).unwrap().with_timing(Timing::DATASHEET);
        let mut first = Driver::from_bus(a_bus, chip::Ht1628);
        let mut second = Driver::from_bus(b_bus, chip::Tm1638);
        first.init().unwrap();
        second.init().unwrap();
        a.press(key(1, 1)).unwrap();
        b.press(key(2, 3)).unwrap();

        first.frame_mut().write(4, &[0x11, 0x33]).unwrap();
        taps.fail(call..call + 1);
        let failed = first.flush().and_then(|()| first.read_keys()).is_err();
        taps.heal();

        second.frame_mut().write(0, &[0x22; 16]).unwrap();
        second.flush().unwrap();
        assert_eq!(second.read_keys().unwrap(), KeySet::from_iter([key(2, 3)]));
        first.flush().unwrap();
        assert_eq!(first.read_keys().unwrap(), KeySet::from_iter([key(1, 1)]));
        assert_eq!(a.state().ram(), [0, 0, 0, 0, 0x11, 0x33, 0, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(b.state().ram(), [0x22; 16]);
        assert_eq!(b.violations(), []);
        if !failed {
            assert_eq!(a.violations(), []);
            assert!(call > 200);
            break;
        }
    }
}

#[test]
fn attaching_deselects_a_chip_and_each_has_its_own_speed() {
    let a = Simulator::new(Model::Ht1628);
    let b = a.add_chip(Model::Ht1628);
    let ((a_stb, clk, dio, delay), mut b_stb) = (a.pins(), b.pins().0);
    b_stb.set_low().unwrap();
    let lines = SharedLines::new(clk, dio, delay);
    let mut slow = Driver::from_bus(lines.attach(a_stb).unwrap(), chip::Ht1628);
    let fast_bus = lines.attach(b_stb).unwrap().with_timing(Timing::DATASHEET);
    let mut fast = Driver::from_bus(fast_bus, chip::Ht1628);

    slow.init().unwrap();
    assert_eq!(b.clocks(), 0);
    assert!(elapsed_ns(&a, || slow.set_on(false).unwrap()) >= 80_000);
    assert!(elapsed_ns(&a, || fast.set_on(false).unwrap()) <= 12_000);
}
