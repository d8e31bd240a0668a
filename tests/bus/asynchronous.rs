//! The async driver: the same wires as the blocking one, and safe to drop at every await.

use std::fmt::Debug;
use std::pin::pin;

use embedded_hal_bus::spi::ExclusiveDevice;
use ht1628::bus::{AsyncReadBus, PinError, ReadBus, SharedLines, Spi};
use ht1628::command::{Address, DataSetting};
use ht1628::sim::{Model, Rule, Simulator};
use ht1628::{Async, Brightness, DisplayMode, Driver, Error, KeySet, Timing, chip};

use crate::support::hand::Hand;
use crate::support::tap::{STB, Taps, line_named_by};
use crate::support::{
    at_1_mhz, block_on, broken_rules, driver, key, poll_for, take_transfers, vcd_of,
};

const OPERATIONS: usize = 9;
const BEFORE: [u8; 14] = [0x5A; 14];

/// One list of operations, for both drivers.
macro_rules! operation {
    ($chip:ident, $index:ident $(, $await:tt)?) => {
        match $index {
            0 => $chip.init()$(.$await)?,
            1 => $chip.set_brightness(Brightness::MIN)$(.$await)?,
            2 => $chip.set_on(false)$(.$await)?,
            3 => $chip.set_mode(DisplayMode::Grids5)$(.$await)?,
            4 => $chip.send(DataSetting::WRITE.fixed_address())$(.$await)?,
            5 => $chip.send(Address::new(3).unwrap().with_data(&[0xAA]))$(.$await)?,
            6 => $chip.read_keys()$(.$await)?.map(|keys| {
                assert_eq!(keys, KeySet::from_iter([key(3, 2)]));
            }),
            7 => {
                $chip.frame_mut().write(1, &[0xF0, 0x0F, 0x5A, 0x5A, 0x5A, 0x99]).unwrap();
                $chip.flush()$(.$await)?
            }
            _ => $chip.refresh()$(.$await)?,
        }
    };
}

async fn operate<B: AsyncReadBus>(
    chip: &mut Driver<B, chip::Ht1628, Async>,
    index: usize,
) -> Result<(), Error<B::Error>> {
    operation!(chip, index, await)
}

fn simulator() -> Simulator {
    let sim = Simulator::new(Model::Tm1628);
    sim.press(key(3, 2)).unwrap();
    sim
}

fn assert_same_waveform<B>(make: impl Fn(&Simulator) -> Driver<B, chip::Ht1628>)
where
    B: ReadBus<Error: Debug> + AsyncReadBus<Error: Debug>,
{
    let sims = [simulator(), simulator()];
    let (mut blocking, mut awaited) = (make(&sims[0]), make(&sims[1]).into_async());
    for index in 0..OPERATIONS {
        operation!(blocking, index).unwrap();
        block_on(operate(&mut awaited, index)).unwrap();
    }
    let [expected, actual] = sims.each_ref().map(vcd_of);
    assert!(expected == actual);
    assert_eq!(take_transfers(&sims[1]).len(), 19);
}

#[test]
fn blocking_and_async_make_the_same_waveform() {
    assert_same_waveform(driver);
    assert_same_waveform(|sim| driver(sim).with_timing(Timing::DATASHEET));
    assert_same_waveform(|sim| Driver::from_bus(at_1_mhz(sim), chip::Ht1628));
}

fn started<B: AsyncReadBus<Error: Debug>>(
    chip: Driver<B, chip::Ht1628>,
) -> Driver<B, chip::Ht1628, Async> {
    let mut chip = chip.into_async();
    block_on(chip.init()).unwrap();
    chip.frame_mut().write(0, &BEFORE).unwrap();
    block_on(chip.flush()).unwrap();
    chip
}

fn assert_mended<B: AsyncReadBus<Error: Debug>>(
    sim: &Simulator,
    chip: &mut Driver<B, chip::Ht1628, Async>,
) {
    chip.frame_mut().write(0, &BEFORE).unwrap();
    block_on(chip.flush()).unwrap();
    let state = sim.state();
    assert_eq!(state.ram(), BEFORE);
    assert_eq!(state.grids(), chip.mode().unwrap().grids());
    assert_eq!((state.is_on(), state.brightness()), (chip.is_on(), chip.brightness().level()));
    sim.clear_log();
    block_on(operate(chip, 6)).unwrap();
    assert_eq!(take_transfers(sim).len(), 1);
}

fn assert_cancel_safe<B: AsyncReadBus<Error: Debug>>(
    make: impl Fn(&Simulator) -> Driver<B, chip::Ht1628>,
) {
    for index in 0..OPERATIONS {
        for polls in 1.. {
            let sim = simulator();
            let mut chip = started(make(&sim));
            let ended = poll_for(polls, operate(&mut chip, index)).is_some();
            assert_mended(&sim, &mut chip);
            if ended {
                assert!(polls > 3);
                break;
            }
        }
    }
}

#[test]
fn a_bit_banged_future_may_be_dropped_at_every_await() {
    assert_cancel_safe(driver);
}

#[test]
fn an_spi_future_may_be_dropped_at_every_await() {
    assert_cancel_safe(|sim| Driver::from_bus(at_1_mhz(sim), chip::Ht1628));
}

#[test]
fn a_dropped_init_does_not_cut_the_wait_for_power_up() {
    for index in 1..OPERATIONS {
        for polls in 1..10 {
            let sim = simulator();
            let mut chip = driver(&sim).into_async();
            assert!(poll_for(polls, chip.init()).is_none());
            block_on(operate(&mut chip, index)).unwrap();
            assert!(!broken_rules(&sim).contains(&Rule::PowerUp));
            let before_ms = sim.now_ms();
            assert_mended(&sim, &mut chip);
            assert!(sim.now_ms() - before_ms < 10, "it waits only once");
        }
    }
}

#[test]
fn a_failure_at_every_pin_call() {
    for index in 0..OPERATIONS {
        for call in 0.. {
            let (sim, taps) = (simulator(), Taps::new());
            let mut chip = started(taps.driver(&sim));
            taps.fail(call..call + 1);
            let outcome = block_on(operate(&mut chip, index));
            assert_eq!(outcome.err().map(line_named_by), taps.failed.get());
            assert!(taps.all_high());
            taps.heal();
            assert_mended(&sim, &mut chip);
            if outcome.is_ok() {
                break;
            }
        }
    }
}

#[test]
fn a_failed_chip_select_is_raised_again() {
    let (sim, taps) = (simulator(), Taps::new());
    let (stb, _, _, delay) = sim.pins();
    let device = ExclusiveDevice::new(sim.spi(500), taps.tap::<_, STB>(stb), delay.clone());
    let mut chip = started(Driver::from_bus(Spi::new(device.unwrap(), delay), chip::Ht1628));
    taps.fail(1..2);
    assert!(block_on(chip.set_on(false)).is_err());
    assert!(taps.all_high());
    assert_mended(&sim, &mut chip);
}

#[test]
fn on_shared_lines_a_transfer_excludes_others_until_it_is_dropped() {
    let a = simulator();
    let b = a.add_chip(Model::Ht1628);
    b.press(key(3, 2)).unwrap();
    let (a_stb, clk, dio, delay) = a.pins();
    let lines = SharedLines::new(clk, dio, delay);
    let [a_bus, b_bus] = [a_stb, b.pins().0].map(|stb| lines.attach(stb).unwrap());
    let mut first = started(Driver::from_bus(a_bus, chip::Ht1628));
    let mut second = started(Driver::from_bus(b_bus, chip::Ht1628));
    assert_eq!([a.violations(), b.violations()], [[], []]);
    {
        let mut unfinished = pin!(first.refresh());
        assert!(poll_for(50, &mut unfinished).is_none());
        assert_eq!(block_on(second.set_on(false)), Err(Error::Bus(PinError::InUse)));
    }
    let clocks = a.clocks();
    assert_mended(&b, &mut second);
    assert_eq!(a.clocks(), clocks, "the dropped transfer left its chip selected");
    assert_mended(&a, &mut first);
}

#[test]
fn the_first_command_arrives_though_stb_starts_low() {
    let hand = Hand::new(Model::Ht1628);
    hand.stb(false).bits(&[0x40], 3).wait(1_000);
    let mut chip = driver::<chip::Ht1628>(&hand.sim).into_async();
    block_on(chip.init()).unwrap();
    let transfers = hand.sim.transfers();
    let commands: Vec<_> = transfers.iter().map(|transfer| transfer.bytes()[0]).collect();
    assert_eq!(commands, [0x03, 0x40, 0xC0, 0x8F]);
}
