//! A chip that answers before it obeys: what it misses, and what the firmware is blamed for.

use ht1628::command::DataSetting;
use ht1628::sim::{Model, Rig, RigBus, Rule, Simulated, Simulator};
use ht1628::{Brightness, Driver, Layout, Wiring, chip, layout};

use crate::support::hand::Hand;
use crate::support::{broken_rules, key};

const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
const TM1616_PANEL: Layout<chip::Tm1616, 4> =
    layout!(Wiring::common_cathode().segment_order(&[0, 1, 2, 3, 4, 5, 6]));

/// Each ends with a `power_cycle`.
const FAULTS: [fn(&Simulator); 3] = [|_| (), Simulator::unplug, Simulator::unplug_with_pull_up];

/// A chip that has just been reset under running firmware.
fn just_reset(model: Model) -> Hand {
    let sim = Simulator::new(model).with_deaf_ms(100);
    sim.advance_ms(500);
    sim.power_cycle();
    Hand::on(&sim)
}

#[test]
fn it_answers_key_reads_and_obeys_nothing_else() {
    let hand = just_reset(Model::Ht1628);
    let at_power_on = hand.sim.state();
    hand.sim.press(key(1, 2)).unwrap();
    assert_eq!(hand.read(5), [0x02, 0, 0, 0, 0]);
    hand.frame(&[0x00]).clear_ram().frame(&[0x8C]);
    assert_eq!(hand.sim.state(), at_power_on);
    assert_eq!((hand.sim.transfers().len(), broken_rules(&hand.sim)), (5, vec![]));
}

#[test]
fn it_obeys_the_first_transfer_that_begins_after_the_deaf_time() {
    for (ns, obeys) in [(99_999_999, false), (100_000_000, true)] {
        let first = Hand::on(&Simulator::new(Model::Ht1628).with_deaf_ms(100));
        for hand in [first, just_reset(Model::Ht1628)] {
            assert_eq!(hand.wait(ns).frame(&[0x00]).sim.state().grids() == 4, obeys);
        }
    }
}

#[test]
fn a_refresh_is_not_blamed_wherever_the_deaf_time_ends_in_it() {
    for model in [Model::Ht1628, Model::Tm1616] {
        let mut lit_junk = false;
        for early_us in (0..400).step_by(10) {
            let hand = just_reset(model);
            hand.wait(100_000_000 - early_us * 1_000).frame(&[0x00]).clear_ram().frame(&[0x8F]);
            let state = hand.sim.state();
            lit_junk |= state.is_on() && state.ram()[0] != 0;
            // The same mode again, as the firmware sees it, keeps the RAM.
            hand.frame(&[0x00]).frame(&[0x8F]);
            assert_eq!(broken_rules(&hand.sim), [], "{model}, {early_us} µs early");
        }
        assert!(lit_junk);
    }
}

#[test]
fn the_first_start_up_keeps_every_rule() {
    let hand = Hand::on(&Simulator::new(Model::Tm1616).with_deaf_ms(100));
    hand.wait(150_000_000).frame(&[0x8F]).frame(&[0x00]).frame(&[0x8F]);
    assert_eq!(broken_rules(&hand.sim), [Rule::PowerUp, Rule::ModeNotSet, Rule::UndefinedRam]);
}

#[test]
fn the_firmwares_own_faults_are_blamed_in_the_deaf_time_and_after_it() {
    for wait_ms in [0, 150] {
        let hand = just_reset(Model::Ht1628);
        hand.sim.advance_ms(wait_ms);
        Hand { low: 399, ..hand.clone() }.frame(&[0x40]);
        hand.frame(&[0xCE, 0]).read(5);
        hand.frame(&[0xC0, 0]).frame(&[0x03]).frame(&[0x02]).frame(&[0x8F]);
        assert_eq!(
            broken_rules(&hand.sim),
            [Rule::ClkLow, Rule::PastEndOfRam, Rule::WriteNotSelected, Rule::UndefinedRam]
        );
    }
}

/// Firmware that counts, dims and refreshes. `upkeep` is its call for the chip in each pass.
fn recovers<C: Simulated>(layout: &Layout<C, 4>, upkeep: fn(&mut Driver<RigBus, C>, u32)) {
    for (fault, deaf_ms) in FAULTS.into_iter().flat_map(|f| [0, 60, 200].map(|ms| (f, ms))) {
        for fault_ms in (10..1_100).step_by(170) {
            let pass = |(chip, count): &mut (Driver<RigBus, C>, u32), now_ms: u32| {
                upkeep(chip, now_ms);
                if now_ms % 300 < 10 {
                    chip.set_brightness(Brightness::MIN).unwrap();
                }
                *count = now_ms.min(1_500) / 50;
                chip.panel(layout).integer(*count)
            };
            let mut rig = Rig::new(layout, |chip| (chip, 0), pass).with_deaf_ms(deaf_ms);
            fault(rig.sim());
            rig.run(fault_ms);
            rig.sim().power_cycle();
            rig.run(1_300);
            rig.expect(&format!("{:4}", rig.firmware.1));
        }
    }
}

fn flush_or_refresh<C: Simulated>(chip: &mut Driver<RigBus, C>, now_ms: u32) {
    let _ = chip.check_lines();
    if now_ms % 1_000 < 10 { chip.refresh() } else { chip.flush() }.unwrap();
}

#[test]
fn a_rig_passes_firmware_that_steps() {
    recovers(&PANEL, |chip, now_ms| _ = chip.step(now_ms));
    recovers(&TM1616_PANEL, |chip, now_ms| _ = chip.step_display(now_ms));
}

#[test]
fn it_also_passes_firmware_that_refreshes_on_a_timer_of_its_own() {
    recovers(&PANEL, flush_or_refresh);
    recovers(&TM1616_PANEL, flush_or_refresh);
}

/// It resends everything once, as soon as a missing chip answers again.
fn never_refreshing() -> Rig<'static, Driver<RigBus, chip::Ht1628>> {
    Rig::new(
        &PANEL,
        |chip| chip,
        |chip, _| {
            let _ = chip.read_keys();
            chip.panel(&PANEL).text("On")?;
            chip.flush()
        },
    )
}

#[test]
#[should_panic = "(the display is off)"]
fn a_rig_fails_firmware_that_does_not_recover() {
    let mut rig = never_refreshing().with_deaf_ms(150);
    rig.sim().unplug();
    rig.run(100);
    rig.sim().power_cycle();
    rig.run(2_000);
    rig.expect("On");
}

#[test]
fn a_rigs_start_up_is_lost_only_on_a_chip_that_is_deaf_for_longer_than_it_waits() {
    for (deaf_ms, text) in [(200, "0n"), (300, "")] {
        let mut rig = never_refreshing().with_deaf_ms(deaf_ms);
        rig.run(500);
        assert_eq!(rig.text(), text);
        rig.restart();
        assert_eq!(rig.text(), text);
    }
}

#[test]
#[should_panic = "factory test mode"]
fn a_rig_still_fails_a_broken_rule() {
    let pass = |chip: &mut Driver<RigBus, _>, now_ms| match now_ms {
        ..250 => Ok(()),
        _ => chip.send(DataSetting::WRITE.test_mode()),
    };
    let mut rig = Rig::new(&PANEL, |chip| chip, pass).with_deaf_ms(200);
    rig.sim().power_cycle();
    rig.run(100);
}
