//! The rig, on a firmware that lists its key events.

use ht1628::command::DataSetting;
use ht1628::sim::{Model, Rig, RigBus, Rule, Simulated};
use ht1628::{Debouncer, Driver, Error, Event, Key, Layout, Led, Wiring, chip, layout};

const LAMP: Led = Led::new(4, 0);
const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode().icons(&[LAMP]));
const A: Key = Key::new(1, 1).unwrap();
const B: Key = Key::new(2, 2).unwrap();

/// Shows how many events it has had, and lights its lamp while a key is down.
struct Logger {
    chip: Driver<RigBus, chip::Ht1628>,
    debouncer: Debouncer,
    events: Vec<Event>,
    passes_ms: Vec<u32>,
}

impl Logger {
    fn new(chip: Driver<RigBus, chip::Ht1628>) -> Self {
        Self { chip, debouncer: Debouncer::new(), events: Vec::new(), passes_ms: Vec::new() }
    }

    fn pass(&mut self, now_ms: u32) -> Result<(), Error> {
        self.passes_ms.push(now_ms);
        let keys = self.chip.read_keys()?;
        self.events.extend(self.debouncer.update(keys, now_ms));
        let mut panel = self.chip.panel(&PANEL);
        panel.prefix("S")?.integer(self.events.len())?;
        panel.icon(LAMP, !keys.is_empty())?;
        self.chip.flush()
    }
}

fn rig() -> Rig<'static, Logger> {
    Rig::new(&PANEL, Logger::new, Logger::pass)
}

#[test]
fn each_way_to_use_a_key_gives_its_events() {
    use Event::{Click, DoubleClick, LongPress, Press, Release};
    for mut rig in [rig(), rig().with_poll_ms(25).with_bounce_ms(10).with_scan_ms(14)] {
        rig.tap(A);
        rig.tap(A);
        rig.multi_tap(B, 2);
        rig.hold(A, 700);
        let expected = [
            &[Press(A), Release(A), Click(A)].repeat(2)[..],
            &[Press(B), Release(B), Press(B), Release(B), DoubleClick(B)],
            &[Press(A), LongPress(A), Release(A)],
        ];
        assert_eq!(rig.firmware.events, expected.concat());
        rig.expect("S 14");
        assert_eq!(rig.text(), "5 14");
    }
}

#[test]
fn several_keys_go_down_together_and_stay_down() {
    let mut rig = rig();
    rig.press([A, B]);
    rig.run(50);
    assert_eq!(rig.firmware.events, [Event::Press(A), Event::Press(B)]);
    assert!(rig.is_lit(LAMP));
    rig.release([A, B]);
    rig.run(10);
    assert!(!rig.is_lit(LAMP));
}

#[test]
fn the_loop_keeps_its_rate_however_the_test_divides_the_time() {
    let mut rig = rig().with_poll_ms(40);
    for ms in [1, 7, 0, 50, 70] {
        rig.run(ms);
    }
    let first_ms = rig.firmware.passes_ms[0];
    assert_eq!(rig.firmware.passes_ms, [0, 40, 80, 120].map(|ms| first_ms + ms));
}

#[test]
fn time_passes_even_for_an_empty_loop_with_no_wait() {
    let mut rig = Rig::new(&PANEL, |_| 0, |passes, _| *passes += 1).with_poll_ms(0);
    let start_ms = rig.now_ms();
    rig.run(10);
    assert_eq!((rig.now_ms() - start_ms, rig.firmware > 10), (10, true));
}

#[test]
fn a_restart_starts_the_clock_and_the_firmware_again_with_the_keys_still_held() {
    let mut rig = rig().with_bounce_ms(10).with_scan_ms(14);
    let first_pass = rig.firmware.passes_ms.clone();
    rig.tap(B);
    rig.press(A);
    rig.restart();
    assert_eq!((&rig.firmware.passes_ms, rig.is_lit(LAMP)), (&first_pass, true));
    rig.expect("S  0");
}

#[test]
fn bounce_and_scan_delay_reach_the_firmware() {
    let lamp = |mut rig: Rig<Logger>| {
        rig.press(A);
        [(); 20].map(|()| {
            rig.run(1);
            rig.is_lit(LAMP)
        })
    };
    let fast = || rig().with_poll_ms(1);
    assert_eq!(lamp(fast()), [true; 20]);
    assert!(lamp(fast().with_bounce_ms(20)).windows(2).any(|pair| pair == [true, false]));
    assert_eq!(lamp(fast().with_scan_ms(1_000)), [false; 20]);
}

#[test]
fn a_long_test_keeps_its_transfers_but_not_all_its_edges() {
    let mut rig = rig();
    rig.run(150_000);
    let mut vcd = Vec::new();
    rig.sim().write_vcd(&mut vcd).unwrap();
    let first_time = std::str::from_utf8(&vcd).unwrap().lines().find(|line| line.starts_with('#'));
    assert_ne!(first_time.unwrap(), "#0");
    assert!(rig.sim().transfers().len() > 15_000);
}

#[test]
#[should_panic = "the panel shows \"5  0\", not \"S  1\""]
fn a_wrong_screen_fails_the_test() {
    rig().expect("S  1");
}

#[test]
#[should_panic = "the loop failed: Scan(NoChip)"]
fn an_error_fails_the_test() {
    let mut rig = rig();
    rig.sim().unplug();
    rig.run(10);
}

#[test]
#[should_panic = "the HT1628 has no key KS1/K3"]
fn a_key_that_the_chip_lacks_fails_the_test() {
    rig().tap(Key::new(1, 3).unwrap());
}

#[test]
#[should_panic = "broke a rule of the chip"]
fn a_violation_fails_the_test() {
    let mut rig = rig();
    rig.sim().power_cycle();
    rig.run(10);
}

#[test]
#[should_panic = "broke a rule of the chip"]
fn a_violation_at_start_up_fails_the_test() {
    Rig::new(&PANEL, |mut chip| chip.send(DataSetting::WRITE.test_mode()), |_, _| ());
}

#[test]
fn violations_can_be_allowed() {
    let mut rig = rig().allowing_violations();
    rig.sim().power_cycle();
    rig.run(10);
    assert_eq!(rig.sim().violations()[0].rule(), Rule::PowerUp);
}

#[test]
fn firmware_may_borrow_its_driver_and_the_layout_names_the_chip() {
    const WIDE: Layout<chip::Tm1638, 8> = layout!(Wiring::common_cathode());
    let key = Key::new(8, 3).unwrap();
    let mut rig = Rig::new(
        &WIDE,
        |chip| (chip, 0),
        |(chip, polls), _| -> Result<(), Error> {
            *polls += chip.read_keys()?.len();
            chip.panel(&WIDE).integer(*polls)?;
            chip.flush()
        },
    );
    rig.tap(key);
    rig.expect("      10");
    assert_eq!(chip::Tm1638::MODEL, Model::Tm1638);
}

mod asynchronous {
    use super::*;

    #[test]
    fn an_async_pass_runs_to_its_end() {
        let mut rig = Rig::new_async(
            &PANEL,
            |chip| chip,
            async |chip, _| -> Result<(), Error> {
                let keys = chip.read_keys().await?;
                chip.panel(&PANEL).integer(keys.len())?;
                chip.flush().await
            },
        );
        rig.press([A, B]);
        rig.run(10);
        rig.expect("   2");
    }

    #[test]
    #[should_panic = "awaits something other than the chip"]
    fn a_pass_that_would_wait_for_ever_fails_the_test() {
        Rig::new_async(&PANEL, |_| (), async |(), _| std::future::pending::<()>().await);
    }
}

#[test]
fn its_chip_may_scan_only_while_the_display_is_on() {
    for (mut rig, events) in [(rig(), 6), (rig().with_scan_only_while_on(), 3)] {
        rig.tap(A);
        rig.firmware.chip.set_on(false).unwrap();
        rig.tap(B);
        assert_eq!(rig.firmware.events.len(), events);
    }
}
