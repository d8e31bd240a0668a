//! What `step` sends, and when.

use std::fmt::Debug;
use std::ops::Range;
use std::rc::Rc;

use embedded_hal::digital::{ErrorType, OutputPin};
use ht1628::bus::{Bus, ReadBus, SharedLines};
use ht1628::sim::{Model, Simulator};
use ht1628::{Driver, Error, KeySet, Layout, ScanError, Wiring, chip, layout};

use crate::support::tap::{TappedDriver, Taps};
use crate::support::{DIGITS, assert_transfers, at_1_mhz, driver, ht1628, key};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const NO_KEYS: [u8; 6] = [0x42, 0, 0, 0, 0, 0];

/// The times in `ms`, every 10 ms, at which `step` sent anything but a key read.
fn writes(sim: &Simulator, ms: Range<u32>, mut step: impl FnMut(u32)) -> Vec<u32> {
    let has_written = |&now_ms: &u32| {
        sim.advance_ms(10);
        sim.clear_log();
        step(now_ms);
        sim.clocks() > 48
    };
    ms.step_by(10).filter(has_written).collect()
}

#[test]
fn a_step_reads_the_keys_and_sends_what_changed() {
    let (sim, mut chip) = ht1628();
    chip.frame_mut().write(2, &[DIGITS[7]]).unwrap();
    assert_eq!(chip.step(5_000), Ok(KeySet::EMPTY));
    assert_transfers(&sim, &[&NO_KEYS, &[0x40], &[0xC2, DIGITS[7]]]);
    assert_eq!(chip.step(5_010), Ok(KeySet::EMPTY));
    assert_transfers(&sim, &[&NO_KEYS]);
}

#[test]
fn everything_is_resent_once_a_second_as_the_clock_wraps() {
    let (sim, mut chip) = ht1628();
    let times = writes(&sim, 0..3_500, |ms| _ = chip.step(ms.wrapping_sub(1_500)));
    assert_eq!(times, [1_000, 2_000, 3_000]);
}

#[test]
fn a_chip_that_is_back_gets_nothing_until_it_has_powered_up() {
    for (power_up_ms, written_ms) in [(0, 710), (200, 710), (350, 860)] {
        for unplug in [Simulator::unplug, Simulator::unplug_with_pull_up] {
            let (sim, chip) = ht1628();
            let mut chip = chip.with_power_up_ms(power_up_ms);
            unplug(&sim);
            assert_eq!(writes(&sim, 100..500, |ms| assert!(chip.step(ms).is_err())), [0; 0]);
            sim.power_cycle();
            let times = writes(&sim, 500..written_ms + 1, |ms| {
                chip.panel(&PANEL).integer(ms).unwrap();
                assert_eq!(chip.step(ms), Ok(KeySet::EMPTY));
            });
            assert_eq!(times, [written_ms]);
            assert!(sim.state().is_on() && sim.state().ram() == chip.frame().as_bytes());
        }
    }
}

#[test]
fn after_a_few_lost_replies_changes_go_out_and_a_chip_that_has_reset_stays_dark() {
    let (sim, mut chip) = ht1628();
    chip.panel(&PANEL).integer(0).unwrap();
    chip.step(90).unwrap();
    sim.unplug();
    writes(&sim, 100..170, |ms| assert!(chip.step(ms).is_err()));
    sim.power_cycle();
    let times = writes(&sim, 170..390, |ms| {
        chip.panel(&PANEL).integer(ms).unwrap();
        chip.step(ms).unwrap();
        assert_eq!(sim.state().is_on(), ms == 380);
    });
    assert_eq!(times, Vec::from_iter((170..390).step_by(10)));
    assert_eq!(sim.state().screen(&PANEL), " 380");
}

#[test]
fn after_a_fault_under_a_finger_no_keys_counts_only_once_the_chip_has_scanned() {
    for (back_ms, believed_ms) in [(110, 350), (150, 390), (160, 400)] {
        let (sim, mut chip) = ht1628();
        sim.press(key(1, 1)).unwrap();
        assert_eq!(chip.step(90), Ok(key(1, 1).into()));
        sim.unplug();
        writes(&sim, 100..back_ms, |ms| assert!(chip.step(ms).is_err()));
        sim.release(key(1, 1)).unwrap();
        sim.power_cycle();
        writes(&sim, back_ms..believed_ms, |ms| assert!(chip.step(ms).is_err(), "{ms}"));
        let times = writes(&sim, believed_ms..1_500, |ms| {
            assert_eq!(chip.step(ms), Ok(KeySet::EMPTY), "{ms}");
        });
        assert_eq!(times.last(), Some(&(back_ms + 1_210)));
    }
}

#[test]
fn a_chip_that_never_answers_still_gets_its_picture_each_second() {
    let (sim, mut chip) = ht1628();
    sim.unplug();
    let times =
        writes(&sim, 0..2_500, |ms| assert_eq!(chip.step(ms), Err(ScanError::NoChip.into())));
    assert_eq!(times, [1_000, 2_000]);
}

#[test]
fn a_write_that_fails_is_made_good_at_once_and_again_after_power_up() {
    let (sim, taps) = (Simulator::new(Model::Ht1628), Taps::new());
    let mut chip = taps.driver::<chip::Ht1628>(&sim);
    chip.init().unwrap();
    taps.heal();
    chip.step(0).unwrap();
    let calls_of_a_read = taps.calls.get();

    chip.panel(&PANEL).text("1234").unwrap();
    taps.fail(calls_of_a_read..usize::MAX);
    assert!(matches!(chip.step(10), Err(Error::Bus(_))));
    taps.heal();
    assert_eq!(writes(&sim, 20..1_000, |ms| assert!(chip.step(ms).is_ok())), [20, 240]);
    assert_eq!(sim.state().screen(&PANEL), "1234");
}

#[test]
fn dashes_show_when_drawing_fails() {
    let (sim, mut chip) = ht1628();
    assert!(chip.panel(&PANEL).integer(12_345).is_err());
    chip.step(0).unwrap();
    assert_eq!(sim.state().ram()[..8], [0x40, 0, 0x40, 0, 0x40, 0, 0x40, 0]);
}

/// A user's bus, which has only the methods of 0.1.1.
struct Plain<B>(B);

impl<B: Bus> Bus for Plain<B> {
    type Error = B::Error;

    fn idle(&mut self, ms: u32) -> Result<(), B::Error> {
        self.0.idle(ms)
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), B::Error> {
        self.0.write(command, data)
    }
}

impl<B: ReadBus> ReadBus for Plain<B> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), B::Error> {
        self.0.read(command, reply)
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, B::Error> {
        self.0.is_dio_stuck_low()
    }
}

fn assert_finds_stuck_dio(sim: &Simulator, bus: impl ReadBus<Error: Debug + PartialEq>) {
    let mut chip = Driver::from_bus(bus, chip::Ht1628);
    chip.init().unwrap();
    sim.clear_log();
    assert_eq!(chip.step(0), Ok(KeySet::EMPTY));
    sim.unplug_with_pull_up();
    assert_eq!(chip.step(10), Err(Error::Scan(ScanError::StuckLow)));
    assert_eq!(sim.clocks(), 2 * 48);
}

#[test]
fn every_bus_finds_a_stuck_dio_with_no_more_clocks() {
    let [gpio, plain, spi, shared] = [0; 4].map(|_| Simulator::new(Model::Ht1628));
    assert_finds_stuck_dio(&gpio, driver::<chip::Ht1628>(&gpio).into_bus());
    assert_finds_stuck_dio(&plain, Plain(driver::<chip::Ht1628>(&plain).into_bus()));
    assert_finds_stuck_dio(&spi, at_1_mhz(&spi));
    let (stb, clk, dio, delay) = shared.pins();
    assert_finds_stuck_dio(&shared, SharedLines::new(clk, dio, delay).attach(stb).unwrap());
}

struct OutputOnly<P>(P);

impl<P: ErrorType> ErrorType for OutputOnly<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for OutputOnly<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }
}

#[test]
fn a_display_with_no_keys_and_no_input_recovers_too() {
    let sim = Simulator::new(Model::Tm1620);
    let (stb, clk, dio, delay) = sim.pins();
    let mut chip = ht1628::Tm1620::new(stb, clk, OutputOnly(dio), delay);
    chip.init().unwrap();
    chip.frame_mut().write(0, &[DIGITS[3]]).unwrap();
    assert_eq!(writes(&sim, 0..500, |ms| chip.step_display(ms).unwrap()), [0; 0]);
    assert_eq!(sim.state().ram()[0], DIGITS[3]);
    sim.power_cycle();
    assert_eq!(writes(&sim, 500..1_500, |ms| chip.step_display(ms).unwrap()), [1_000]);
    assert!(sim.state().is_on() && sim.state().ram()[0] == DIGITS[3]);
}

/// A chip that shows "1234", and whose reply at 10 ms was lost to a failing pin.
fn after_a_fault() -> (Simulator, Rc<Taps>, TappedDriver<chip::Ht1628>) {
    let (sim, taps) = (Simulator::new(Model::Ht1628), Taps::new());
    let mut chip = taps.driver::<chip::Ht1628>(&sim);
    chip.init().unwrap();
    chip.panel(&PANEL).text("1234").unwrap();
    chip.step(0).unwrap();
    taps.fail(0..1);
    chip.step(10).unwrap_err();
    (sim, taps, chip)
}

#[test]
fn a_flush_repairs_a_write_that_failed_in_the_wait_for_power_up() {
    let (sim, taps, mut chip) = after_a_fault();
    taps.heal();
    chip.step(20).unwrap();
    let calls_of_a_read = taps.calls.get();
    chip.flush().unwrap();

    chip.panel(&PANEL).text("5678").unwrap();
    taps.fail(calls_of_a_read..usize::MAX);
    chip.step(30).unwrap_err();
    taps.heal();
    chip.flush().unwrap();
    assert_eq!(sim.state().screen(&PANEL), "5678");
}

#[test]
fn step_display_does_not_wait_for_the_reply_that_a_step_missed() {
    let (sim, _, mut chip) = after_a_fault();
    chip.panel(&PANEL).text("5678").unwrap();
    chip.step_display(20).unwrap();
    assert_eq!(sim.state().screen(&PANEL), "5678");
}

#[test]
fn a_new_layout_is_not_shown_in_the_old_mode() {
    const SEVEN: Layout<chip::Ht1628, 7> = layout!(Wiring::common_cathode());
    let (sim, _, mut chip) = after_a_fault();
    chip.panel(&SEVEN).text("7654321").unwrap();
    assert_eq!(writes(&sim, 20..300, |ms| _ = chip.step(ms)), [230]);
    assert_eq!(sim.state().screen(&SEVEN), "7654321");
}

#[test]
fn a_plug_that_bounces_on_its_way_out_still_gets_its_time_to_power_up() {
    for (poll_ms, away_ms) in [(1, 20), (10, 100), (10, 500), (40, 240), (40, 480)] {
        let (sim, mut chip) = ht1628();
        let back_ms = 3 * poll_ms + away_ms;
        let first_write_ms = (0..1_000).step_by(poll_ms as usize).find(|&ms| {
            if ms == poll_ms || ms == 3 * poll_ms {
                sim.unplug();
            } else if ms == 2 * poll_ms || ms == back_ms {
                sim.power_cycle();
            }
            sim.clear_log();
            let _ = chip.step(ms);
            sim.clocks() > 48
        });
        assert_eq!(first_write_ms, Some(back_ms + 201_u32.next_multiple_of(poll_ms)), "{poll_ms}");
        assert!(sim.state().is_on());
    }
}

#[test]
fn a_chip_that_is_back_for_a_moment_and_then_away_again_gets_its_time_to_power_up() {
    let (sim, mut chip) = ht1628();
    for (away_ms, back_ms) in [(0..100, 100..110), (110..610, 610..820)] {
        sim.unplug();
        assert_eq!(writes(&sim, away_ms, |ms| assert!(chip.step(ms).is_err())), [0; 0]);
        sim.power_cycle();
        let times = writes(&sim, back_ms, |ms| {
            chip.panel(&PANEL).integer(ms).unwrap();
            chip.step(ms).unwrap();
        });
        assert_eq!(times, [0; 0]);
    }
    assert_eq!(writes(&sim, 820..830, |ms| _ = chip.step(ms)), [820]);
    assert!(sim.state().is_on());
}
