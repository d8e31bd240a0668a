//! Changes of display mode, which may lose the RAM.

use ht1628::sim::{Model, Record, Replay, ReplayOptions, Rule};
use ht1628::{DisplayMode, Layout, Led, Wiring};

use crate::lit_chip::*;
use crate::support::hand::Hand;
use crate::support::{assert_transfers, broken_rules, take_transfers, vcd_of};

#[test]
fn every_change_of_mode_is_followed_by_ram_and_then_control() {
    let changes: [Call; 3] = [
        |chip| chip.set_mode(DisplayMode::Grids6),
        |chip| chip.send(DisplayMode::Grids6),
        |chip| {
            let wider = Layout::<_, 4>::new(Wiring::common_cathode().min_grids(6)).unwrap();
            chip.panel(&wider).text("1234")?;
            chip.flush()
        },
    ];
    for change in changes {
        let (sim, mut chip) = showing_1234();
        change(&mut chip).unwrap();
        assert_transfers(&sim, &[&[0x02], &[0x40], &RAM_1234, &[0x8F]]);
        assert_eq!(sim.state().screen(&PANEL), "1234");
    }
}

#[test]
fn the_same_mode_again_needs_no_ram() {
    let (sim, mut chip) = showing_1234();
    chip.set_mode(DisplayMode::Grids4).unwrap();
    assert_transfers(&sim, &[&[0x00], &[0x8F]]);
}

#[test]
fn a_setting_leaves_a_drawn_mode_for_the_flush() {
    let (sim, mut chip) = showing_1234();
    chip.draw_only(Led::new(6, 0)).unwrap();
    chip.set_brightness(LEVEL_1).unwrap();
    assert_transfers(&sim, &[&[0x89]]);
    chip.flush().unwrap();
    assert_eq!(take_transfers(&sim)[0], [0x03]);
}

#[test]
fn the_simulated_chip_loses_its_ram_when_the_mode_changes() {
    let hand = Hand::new(Model::Ht1628);
    hand.clear_ram().frame(&[0x03]).frame(&[0x8F]);
    assert_eq!(broken_rules(&hand.sim), []);
    hand.frame(&[0x00]).frame(&[0x8F]);
    assert_eq!(broken_rules(&hand.sim), [Rule::UndefinedRam]);
    assert_ne!(hand.sim.state().screen(&PANEL), "");
}

#[test]
fn a_late_capture_is_blamed_only_for_a_change_of_mode_that_it_shows() {
    let violations = |modes: &[u8]| {
        let hand = Hand::new(Model::Ht1628);
        for &mode in modes {
            hand.clear_ram().frame(&[mode]).frame(&[0x8F]);
        }
        let vcd = vcd_of(&hand.sim);
        let replay = Replay::new(vcd.as_bytes(), &ReplayOptions::new(Model::Ht1628)).unwrap();
        replay.filter(|record| matches!(record, Ok(Record::Violation(_)))).count()
    };
    assert_eq!([&[0][..], &[0, 0], &[0, 1]].map(violations), [0, 0, 1]);
}
