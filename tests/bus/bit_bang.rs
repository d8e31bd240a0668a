//! The bit-banged bus on real boards' terms: odd starts, slow pull-ups and imperfect delays.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use ht1628::bus::{Bus, ReadBus};
use ht1628::sim::{Delay, Model, Rule, Simulator};
use ht1628::{Driver, Ht1628, KeySet, Timing, chip};

use crate::support::hand::Hand;
use crate::support::{broken_rules, driver, elapsed_ns, key, take_transfers};

/// A delay that passes nanoseconds through one rule, and microseconds through another.
struct Quirky(Delay, fn(u32) -> u32, fn(u32) -> u32);

impl DelayNs for Quirky {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(self.1(ns));
    }

    fn delay_us(&mut self, us: u32) {
        self.0.delay_ns(self.2(us));
    }

    fn delay_ms(&mut self, ms: u32) {
        self.delay_us(ms * 1_000);
    }
}

/// Writes and reads bits that alternate, so that DIO must rise often.
pub fn exercise<B: ReadBus<Error: std::fmt::Debug>>(
    sim: &Simulator,
    chip: &mut Driver<B, chip::Ht1628>,
) {
    let pressed = [key(1, 1), key(2, 2), key(7, 2), key(10, 2)];
    pressed.iter().for_each(|&key| sim.press(key).unwrap());
    chip.init().unwrap();
    for ram in [[0x55; 14], [0xAA; 14]] {
        chip.frame_mut().write(0, &ram).unwrap();
        chip.flush().unwrap();
        assert_eq!(chip.read_keys().unwrap(), KeySet::from_iter(pressed));
        assert_eq!(sim.state().ram(), ram);
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn the_first_command_arrives_from_any_state_of_the_lines() {
    for bits_sent in 0..8 {
        for levels in 0..8 {
            let hand = Hand::new(Model::Ht1628);
            hand.stb(false).bits(&[0x40], bits_sent).wait(1_000);
            hand.stb(levels & 1 != 0).clk(levels & 2 != 0).dio(levels & 4 != 0);
            let mut chip = driver::<chip::Ht1628>(&hand.sim).with_power_up_ms(0);
            chip.init().unwrap();
            let transfers = hand.sim.transfers();
            let commands: Vec<_> = transfers.iter().map(|transfer| transfer.bytes()[0]).collect();
            assert_eq!(commands, [0x03, 0x40, 0xC0, 0x8F]);
            assert!(broken_rules(&hand.sim).iter().all(|&rule| rule == Rule::PartialByte));
        }
    }
}

#[test]
fn default_timing_survives_10_kohm_100_pf_and_an_early_delay() {
    let sim = Simulator::new(Model::Tm1628).with_rise_time_ns(1_850);
    let (stb, clk, dio, delay) = sim.pins();
    let early = Quirky(delay, |ns| ns.saturating_sub(1_000), |us| us.saturating_sub(1) * 1_000);
    sim.advance_ms(1);
    exercise(&sim, &mut Ht1628::new(stb, clk, dio, early));
}

#[test]
fn default_timing_is_100_khz_even_where_delay_ns_counts_microseconds() {
    let sim = Simulator::new(Model::Ht1628);
    let (stb, clk, dio, delay) = sim.pins();
    let mut chip = Ht1628::new(stb, clk, dio, Quirky(delay, |ns| ns * 1_000, |us| us * 1_000));
    chip.init().unwrap();
    assert_eq!(elapsed_ns(&sim, || chip.set_on(true).unwrap()), 8 * 10_000 + 5_000);
    assert_eq!(Timing::default(), Timing::DEFAULT);
}

#[test]
fn datasheet_timing_is_too_fast_for_a_weak_pull_up() {
    let sim = Simulator::new(Model::Ht1628).with_rise_time_ns(1_850);
    driver::<chip::Ht1628>(&sim).with_timing(Timing::DATASHEET).init().unwrap();
    assert!(broken_rules(&sim).contains(&Rule::DioRising));
}

#[test]
fn any_half_periods_from_500_ns_keep_every_limit() {
    for write_ns in [500, 501, 999, 1_000, 1_500, 2_000, 32_767, 32_769] {
        for read_ns in [500, 750, 1_000, 10_000] {
            let sim = Simulator::new(Model::Tm1628);
            let timing = Timing::from_half_period_ns(write_ns).with_read_half_period_ns(read_ns);
            exercise(&sim, &mut driver(&sim).with_timing(timing));
        }
    }
}

#[test]
fn reads_and_writes_have_their_own_speeds() {
    let time = |timing| {
        let sim = Simulator::new(Model::Ht1628);
        let mut chip = driver::<chip::Ht1628>(&sim).with_timing(timing);
        chip.init().unwrap();
        let write_ns = elapsed_ns(&sim, || chip.set_on(true).unwrap());
        (write_ns, elapsed_ns(&sim, || assert!(chip.read_keys().is_ok())))
    };
    // A write is 16 half-periods and the STB gaps. A read adds twait and 80 more.
    assert_eq!(time(Timing::DATASHEET), (9_500, 9_500 + 1_500 + 40_000));
    assert_eq!(time(Timing::DATASHEET.with_read_half_period_ns(4_000)), (9_500, 9_500 + 324_000));
    assert_eq!(time(Timing::DEFAULT.with_read_half_period_ns(5_000)), time(Timing::DEFAULT));
    assert_eq!(time(Timing::from_half_period_ns(32_767)).0, 17 * 32_767);
    assert_eq!(time(Timing::from_half_period_ns(32_768)).0, 17 * 33_000);
    assert_eq!(time(Timing::from_half_period_ns(u32::MAX)).0, 17 * 32_767_000);
}

#[test]
fn an_output_only_dio_drives_the_display() {
    struct OutputOnly(ht1628::sim::OpenDrainPin);
    impl embedded_hal::digital::ErrorType for OutputOnly {
        type Error = Infallible;
    }
    impl embedded_hal::digital::OutputPin for OutputOnly {
        fn set_low(&mut self) -> Result<(), Infallible> {
            self.0.set_low()
        }
        fn set_high(&mut self) -> Result<(), Infallible> {
            self.0.set_high()
        }
    }

    let sim = Simulator::new(Model::Ht1628);
    let (stb, clk, dio, delay) = sim.pins();
    Ht1628::new(stb, clk, OutputOnly(dio), delay).init().unwrap();
    assert_eq!(take_transfers(&sim).len(), 4);
    assert!(sim.state().is_on());
}

#[test]
fn users_can_bring_a_bus() {
    #[derive(Default)]
    struct Log(Vec<String>);
    impl Bus for Log {
        type Error = Infallible;
        fn idle(&mut self, ms: u32) -> Result<(), Infallible> {
            self.0.push(format!("idle {ms}"));
            Ok(())
        }
        fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Infallible> {
            self.0.push(format!("{command:02X}+{}", data.len()));
            Ok(())
        }
    }

    let mut chip = Driver::from_bus(Log::default(), chip::Tm1629a);
    chip.init().unwrap();
    assert_eq!(chip.into_bus().0, ["idle 200", "40+0", "C0+16", "8F+0"]);
}
