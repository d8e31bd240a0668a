//! The `mock` feature itself: what its pins accept, and what fails a test.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::State::{High, Low};
use embedded_hal_mock::eh1::digital::{Mock as PinMock, Transaction as Pin};
use ht1628::chip::{self, KeyScan};
use ht1628::command::DisplayControl;
use ht1628::mock::Expect;
use ht1628::{Brightness, Driver, Key};

use crate::mocks::{MockDriver, check, init};
use crate::support::{block_on, key};

fn turn_off_and_read(stb: impl OutputPin, clk: impl OutputPin, dio: impl OutputPin + InputPin) {
    let mut chip = ht1628::Tm1639::new(stb, clk, dio, NoopDelay);
    chip.send(DisplayControl::off(Brightness::new(2).unwrap())).unwrap();
    assert_eq!(chip.read_keys().unwrap(), key(1, 1).into());
}

#[test]
fn the_driver_and_expect_agree_with_each_pin_call_spelled_out() {
    let (low, high) = (|| Pin::set(Low), || Pin::set(High));
    let (zero, one) = (|| Pin::get(Low), || Pin::get(High));
    let pulses = |count| vec![[low(), high()]; count].concat();
    let stb = vec![high(), low(), high(), low(), high()];
    let clk = [vec![high()], pulses(8), vec![high()], pulses(24), vec![high()]].concat();
    let dio = [
        vec![high()], // A new driver raises the lines.
        vec![low(), high(), low(), low(), low(), low(), low(), high()], // 0x82, LSB first.
        vec![high()], // The transfer ends.
        vec![low(), high(), low(), low(), low(), low(), high(), low()], // 0x42.
        vec![high()], // DIO is released.
        vec![zero(), zero(), one(), zero(), zero(), zero(), zero(), zero()], // 0x04.
        vec![zero(); 8],
        vec![high()], // The transfer ends.
    ];
    let mut pins = [stb, clk, dio.concat()].map(|calls| PinMock::new(&calls));
    let [stb, clk, dio] = pins.clone();
    turn_off_and_read(stb, clk, dio);
    pins.iter_mut().for_each(PinMock::done);

    let mut mock = Expect::new().write(&[0x82]).read(&[0x04, 0x00]).build();
    let (stb, clk, dio, _) = mock.pins();
    turn_off_and_read(stb, clk, dio);
    mock.done();
}

fn init_and_dim(mut chip: MockDriver<chip::Ht1628>) {
    chip.init().unwrap();
    chip.set_brightness(Brightness::MIN).unwrap();
}

#[test]
fn each_wrong_bit_fails() {
    let passes = |byte| {
        let test = || check(init(Expect::new()).write(&[byte]), init_and_dim);
        std::panic::catch_unwind(test).is_ok()
    };
    assert!(passes(0x88));
    assert!((0..8).all(|bit| !passes(0x88 ^ 1 << bit)));
}

#[test]
#[should_panic = "Not all expectations consumed"]
fn a_missing_transfer_fails() {
    check(init(Expect::new()).write(&[0x88]).write(&[0x88]), init_and_dim);
}

#[test]
#[should_panic = "no expectation"]
fn an_extra_transfer_fails() {
    check(init(Expect::new()), init_and_dim);
}

#[test]
#[should_panic = "expected"]
fn the_same_bytes_in_other_transfers_fail() {
    check::<chip::Ht1628>(Expect::new().write(&[0x87, 0x87]), |mut chip| {
        chip.set_on(false).unwrap();
        chip.set_on(false).unwrap();
    });
}

#[test]
fn a_later_init_raises_the_lines_again() {
    let expect = init(init(Expect::new()).idle());
    check::<chip::Ht1628>(expect.clone(), |mut chip| (0..2).for_each(|_| chip.init().unwrap()));
    check::<chip::Ht1628>(expect, |chip| {
        let mut chip = chip.into_async();
        (0..2).for_each(|_| block_on(chip.init()).unwrap());
    });
}

/// `start_up` is what `init` sends before it writes the RAM. `reply` shows `key`.
fn check_a_loop<C: KeyScan>(start_up: &[u8], ram_bytes: usize, reply: &[u8], key: Key) {
    let expect = start_up.iter().fold(Expect::new(), |expect, &byte| expect.write(&[byte]));
    let expect = expect.write(&[vec![0xC0], vec![0; ram_bytes]].concat()).write(&[0x8F]);
    let expect = expect.read(reply).step(reply).write(&[0x40]).write(&[0xC2, 0x3F]);
    let draw = |frame: &mut ht1628::Frame<C>| frame.write(2, &[0x3F]).unwrap();
    check(expect.clone(), |mut chip: Driver<_, C>| {
        chip.init().unwrap();
        draw(chip.frame_mut());
        assert_eq!([chip.read_keys(), chip.step(0)], [Ok(key.into()), Ok(key.into())]);
    });
    check(expect, |chip: Driver<_, C>| {
        let mut chip = chip.into_async();
        block_on(chip.init()).unwrap();
        draw(chip.frame_mut());
        let scans = [block_on(chip.read_keys()), block_on(chip.step(0))];
        assert_eq!(scans, [Ok(key.into()), Ok(key.into())]);
    });
}

#[test]
fn it_serves_every_length_of_reply_blocking_and_async() {
    check_a_loop::<chip::Tm1639>(&[0x40], 16, &[0, 0x80], key(4, 0));
    check_a_loop::<chip::Tm1618>(&[0x03, 0x40], 14, &[0, 0, 0x02], key(5, 2));
    check_a_loop::<chip::Et1629c>(&[0x40], 16, &[0, 0, 0, 0x80], key(8, 0));
    check_a_loop::<chip::Ht1628>(&[0x03, 0x40], 14, &[0, 0, 0, 0, 0x10], key(10, 2));
}
