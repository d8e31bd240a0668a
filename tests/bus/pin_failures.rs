//! A failure at every pin call of every operation.

use ht1628::command::{Address, DataSetting};
use ht1628::sim::{Model, Rule, Simulator};
use ht1628::{Brightness, DisplayMode, chip};

use crate::support::tap::{TapError, TappedDriver, Taps, line_named_by};
use crate::support::{broken_rules, take_transfers};

type Chip = TappedDriver<chip::Ht1628>;
type Operation = fn(&mut Chip) -> Result<(), TapError>;
/// Grids, on, brightness.
type Settings = (u8, bool, u8);

const BEFORE: [u8; 14] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14];
const AS_BEFORE: Settings = (7, true, 7);

const OPERATIONS: [(Operation, Settings); 9] = [
    (|chip| chip.init(), AS_BEFORE),
    (|chip| chip.refresh(), AS_BEFORE),
    (|chip| chip.read_keys().map(drop), AS_BEFORE),
    (|chip| chip.set_brightness(Brightness::MIN), (7, true, 0)),
    (|chip| chip.set_on(false), (7, false, 7)),
    (|chip| chip.set_mode(DisplayMode::Grids5), (5, true, 7)),
    (|chip| chip.send(DataSetting::WRITE.fixed_address()), AS_BEFORE),
    (|chip| chip.send(Address::new(3).unwrap().with_data(&[0xAA, 0x55])), AS_BEFORE),
    (
        |chip| {
            chip.frame_mut().write(1, &[0xF0, 0x0F])?;
            chip.frame_mut().write(12, &[0x99])?;
            chip.flush()
        },
        AS_BEFORE,
    ),
];

/// Runs `check` once for each pin call of each operation, with `failures` calls failing from there.
fn at_every_call(failures: usize, fails_late: bool, check: impl Fn(&Simulator, &Taps)) {
    for (operation, settings) in OPERATIONS {
        for call in 0.. {
            let (sim, taps) = (Simulator::new(Model::Ht1628), Taps::new());
            let mut chip: Chip = taps.driver(&sim);
            chip.init().unwrap();
            chip.frame_mut().write(0, &BEFORE).unwrap();
            chip.flush().unwrap();

            taps.fails_late.set(fails_late);
            taps.fail(call..call + failures);
            let outcome = operation(&mut chip);
            assert_eq!(outcome.err().map(line_named_by), taps.failed.get(), "call {call}");
            if outcome.is_ok() {
                assert!(call >= 28, "even one byte takes 28 pin calls");
                break;
            }
            check(&sim, &taps);

            // Drawing the old picture again fools a driver that trusts what it last sent whole.
            taps.heal();
            if call % 2 == 0 {
                chip.frame_mut().write(0, &BEFORE).unwrap();
            }
            chip.flush().unwrap();
            let state = sim.state();
            assert_eq!(state.ram(), chip.frame().as_bytes(), "call {call}");
            assert_eq!((state.grids(), state.is_on(), state.brightness()), settings);
            assert!(!state.is_in_test_mode() && taps.all_high());
            sim.clear_log();
            chip.flush().unwrap();
            assert!(take_transfers(&sim).is_empty());
        }
    }
}

#[test]
fn one_failure_leaves_the_bus_idle_and_breaks_no_timing() {
    for fails_late in [false, true] {
        at_every_call(1, fails_late, |sim, taps| {
            assert!(taps.all_high());
            let cut_short = [Rule::PartialByte, Rule::ReplyLength];
            let rules = broken_rules(sim);
            assert!(rules.iter().all(|rule| cut_short.contains(rule)), "{rules:?}");
        });
    }
}

#[test]
fn failures_that_outlast_the_clean_up() {
    for failures in [2, 3, 1_000] {
        at_every_call(failures, false, |_, taps| assert!(taps.failed.get().is_some()));
    }
}
