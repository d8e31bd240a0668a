//! A DS1302 borrows the lines between passes.

use std::cell::Cell;
use std::pin::pin;

use embedded_hal::digital::OutputPin;
use ht1628::bus::{AsyncSharedLines, PinError, SharedLines, SyncSharedLines};
use ht1628::sim::Simulator;
use ht1628::{Driver, Error, KeySet, Timing, chip};

use super::ds1302::{Clk, Dio, Ds1302};
use crate::support::chips::{keys_of, powered};
use crate::support::executor::{Task, Timer};
use crate::support::{assert_transfers, block_on, poll_for, take_transfers};

type Borrower<'a> = &'a dyn Fn(&mut Clk, &mut Dio) -> u8;

/// Runs four passes, and leaves the lines at each pair of levels before one of them. `step` draws a
/// byte at address 0, and steps the driver.
fn assert_neither_sees_the_other(
    sim: &Simulator,
    rtc: &Ds1302,
    lend: impl Fn(Borrower<'_>) -> u8,
    mut step: impl FnMut(u8) -> Result<KeySet, Error>,
) {
    take_transfers(sim);
    let passes = [(0x42, false, false), (0x18, false, true), (0x59, true, false), (7, true, true)];
    for (byte, clk_is_high, dio_is_high) in passes {
        let seconds = lend(&|clk, dio| {
            let seconds = rtc.write_and_read(clk, dio, byte);
            clk.set_state(clk_is_high.into()).unwrap();
            dio.set_state(dio_is_high.into()).unwrap();
            seconds
        });
        assert_eq!(seconds, byte);
        assert_eq!(step(!byte), Ok(keys_of(0)));
        assert_transfers(sim, &[&[0x42, 1, 0, 0, 0, 0], &[0x40], &[0xC0, !byte]]);
    }
    let expected = passes.map(|(byte, ..)| [[0x80, byte], [0x81, byte]]);
    assert_eq!(rtc.transfers(), expected.concat());
}

#[test]
fn shared_lines() {
    let [sim] = powered();
    let ((rtc, clk, dio), (stb, _, _, delay)) = (Ds1302::beside(&sim), sim.pins());
    let lines = SharedLines::new(clk, dio, delay);
    let bus = lines.attach(stb).unwrap().with_timing(Timing::DATASHEET);
    let mut chip = Driver::from_bus(bus, chip::Ht1628);
    chip.init().unwrap();
    let lend = |borrower: Borrower<'_>| lines.lend(|clk, dio, _| borrower(clk, dio)).unwrap();
    assert_neither_sees_the_other(&sim, &rtc, lend, |byte| {
        chip.frame_mut().write(0, &[byte]).unwrap();
        chip.step(0)
    });
}

#[test]
fn sync_shared_lines() {
    let [sim] = powered();
    let ((rtc, clk, dio), (stb, _, _, delay)) = (Ds1302::beside(&sim), sim.pins());
    let lines = SyncSharedLines::new(clk, dio);
    let bus = lines.attach(stb, delay).unwrap().with_timing(Timing::DATASHEET);
    let mut chip = Driver::from_bus(bus, chip::Ht1628);
    chip.init().unwrap();
    let lend = |borrower: Borrower<'_>| lines.lend(borrower).unwrap();
    assert_neither_sees_the_other(&sim, &rtc, lend, |byte| {
        chip.frame_mut().write(0, &[byte]).unwrap();
        chip.step(0)
    });
}

#[test]
fn async_shared_lines() {
    let [sim] = powered();
    let ((rtc, clk, dio), (stb, _, _, delay)) = (Ds1302::beside(&sim), sim.pins());
    let lines = AsyncSharedLines::new(clk, dio);
    let bus = lines.attach(stb, delay).unwrap().with_timing(Timing::DATASHEET);
    let mut chip = Driver::from_bus(bus, chip::Ht1628).into_async();
    block_on(chip.init()).unwrap();
    let lend = |borrower: Borrower<'_>| block_on(lines.lend(borrower));
    assert_neither_sees_the_other(&sim, &rtc, lend, |byte| {
        chip.frame_mut().write(0, &[byte]).unwrap();
        block_on(chip.step(0))
    });
}

#[test]
fn lines_in_a_transfer_are_not_lent() {
    let [sim] = powered();
    let (stb, clk, dio, delay) = sim.pins();
    let lines = SharedLines::new(clk, dio, delay);
    let mut chip = Driver::from_bus(lines.attach(stb).unwrap(), chip::Ht1628).into_async();
    let mut transfer = pin!(chip.refresh());
    assert!(poll_for(3, &mut transfer).is_none());
    assert_eq!(lines.lend(|_, _, _| ()), None);
    block_on(transfer).unwrap();
    assert_eq!(lines.lend(|_, _, _| ()), Some(()));
}

#[test]
fn lines_that_are_lent_are_in_use() {
    const IN_USE: Option<Result<(), Error>> = Some(Err(Error::Bus(PinError::InUse)));
    let [sim] = powered();
    let (stb, clk, dio, delay) = sim.pins();

    let lines = SharedLines::new(clk.clone(), dio.clone(), delay.clone());
    let mut chip = Driver::from_bus(lines.attach(stb.clone()).unwrap(), chip::Ht1628);
    assert_eq!(lines.lend(|_, _, _| chip.flush()), IN_USE);
    assert_eq!(lines.lend(|_, _, _| lines.lend(|_, _, _| ())), Some(None));

    let lines = SyncSharedLines::new(clk, dio);
    let mut chip = Driver::from_bus(lines.attach(stb, delay).unwrap(), chip::Ht1628);
    assert_eq!(lines.lend(|_, _| chip.flush()), IN_USE);
    assert_eq!(lines.lend(|_, _| lines.lend(|_, _| ())), Some(None));
    assert_transfers(&sim, &[]);
}

#[test]
fn an_async_borrower_gets_its_turns_between_the_transfers_of_a_busy_driver() {
    let [sim] = powered();
    let ((rtc, clk, dio), timer) = (Ds1302::beside(&sim), Timer::new(&sim));
    let lines = AsyncSharedLines::new(clk, dio);
    let bus = lines.attach(sim.pins().0, timer.clone()).unwrap();
    let mut chip = Driver::from_bus(bus, chip::Ht1628).into_async();
    chip.frame_mut().write(0, &[0x55; 14]).unwrap();
    let is_done = Cell::new(false);
    let driver: Task = Box::pin(async {
        while !is_done.get() {
            chip.refresh().await.unwrap();
        }
    });
    let borrower: Task = Box::pin(async {
        for byte in 0..10 {
            assert_eq!(lines.lend(|clk, dio| rtc.write_and_read(clk, dio, byte)).await, byte);
        }
        is_done.set(true);
    });
    timer.run([driver, borrower]);
    assert!(take_transfers(&sim).len() >= 10);
    assert_eq!(sim.state().ram(), [0x55; 14]);
}
