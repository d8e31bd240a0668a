//! One conformance suite for every chip. The driver's tables and the simulator's are each checked
//! against a third copy of the datasheets' facts, here.

use std::ops::RangeInclusive;

use ht1628::chip::{self, Chip, KeyMap, KeyScan, Outputs};
use ht1628::sim::{Model, Rule, Simulator};
use ht1628::{DisplayMode, Error, Key, KeySet, Led, ScanError, Timing};

use crate::support::hand::Hand;
use crate::support::{CLEAR, assert_transfers, broken_rules, driver, key, running, take_transfers};

/// Grids, and the segment bits with that many.
type Modes = &'static [(u8, u16)];
/// KS lines, and each K line with its odd and its even bit.
type Keys = (RangeInclusive<u8>, &'static [(u8, u8, u8)]);

const MODES_1628: Modes = &[(4, 0x3BFF), (5, 0x1BFF), (6, 0x0BFF), (7, 0x03FF)];
const KEYS_1628: Keys = (1..=10, &[(1, 0, 3), (2, 1, 4)]);
const KEYS_1629C: Keys = (1..=8, &[(0, 3, 7)]);

fn every_led() -> impl Iterator<Item = Led> {
    (0..8).flat_map(|grid| (0..16).map(move |bit| Led::new(grid, bit)))
}

fn has_pins(led: Led, (grids, bits): (u8, u16)) -> bool {
    led.grid() < grids && bits >> led.bit() & 1 != 0
}

/// Only the TM1616 has a command for its one mode.
fn has_mode_command(model: Model, modes: Modes) -> bool {
    modes.len() > 1 || model == Model::Tm1616
}

fn lit(sim: &Simulator) -> Vec<Led> {
    let state = sim.state();
    every_led().filter(|&led| state.is_lit(led)).collect()
}

fn starts_up<C: Chip>(model: Model, modes: Modes) {
    let grids = modes.last().unwrap().0;
    let mut transfers = Vec::from_iter(has_mode_command(model, modes).then(|| vec![grids - 4]));
    transfers.extend([
        vec![0x40],
        [vec![0xC0], vec![0; 2 * usize::from(grids)]].concat(),
        vec![0x8F],
    ]);
    for timing in [Timing::DEFAULT, Timing::DATASHEET] {
        let sim = Simulator::new(model);
        driver::<C>(&sim).with_timing(timing).init().unwrap();
        assert_eq!(take_transfers(&sim), transfers);
        assert_eq!((sim.state().grids(), sim.state().ram().len()), (grids, 2 * usize::from(grids)));
    }
}

fn has_no_other_keys<C: Chip>(model: Model, keys: &[Keys]) {
    let (sim, mut chip) = running::<C>(model);
    assert_eq!(chip.check_lines(), Ok(()));
    take_transfers(&sim);
    let every_key = (1..=10).flat_map(|ks| (0..4).map(move |k| key(ks, k)));
    let expected: usize =
        keys.iter().map(|(ks_lines, k_lines)| ks_lines.len() * k_lines.len()).sum();
    assert_eq!(every_key.filter(|&key| sim.press(key).is_ok()).count(), expected);
}

fn has_its_modes<C: Chip>(model: Model, modes: Modes) {
    use DisplayMode::*;
    let (sim, mut chip) = running::<C>(model);
    let all_ones = vec![0xFF; chip.frame().as_bytes().len()];
    chip.frame_mut().write(0, &all_ones).unwrap();
    chip.flush().unwrap();
    take_transfers(&sim);
    let mut current = *modes.last().unwrap();
    for (code, mode) in (0..).zip([Grids4, Grids5, Grids6, Grids7]) {
        let found = modes.iter().find(|(grids, _)| *grids == code + 4);
        if let Some(&found) = found.filter(|_| has_mode_command(model, modes)) {
            chip.set_mode(mode).unwrap();
            if found == current {
                assert_transfers(&sim, &[&[code], &[0x8F]]);
            } else {
                let ram = [&[0xC0], &all_ones[..]].concat();
                assert_transfers(&sim, &[&[code], &[0x40], &ram, &[0x8F]]);
            }
            current = found;
        } else {
            assert_eq!(chip.set_mode(mode), Err(Error::UnsupportedMode));
            assert_transfers(&sim, &[]);
        }
        assert_eq!(lit(&sim), every_led().filter(|&l| has_pins(l, current)).collect::<Vec<_>>());
    }
}

fn lights_each_led_alone<C: Chip>(model: Model, modes: Modes) {
    let (sim, mut chip) = running::<C>(model);
    let expected = every_led().filter(|&led| modes.iter().any(|&mode| has_pins(led, mode)));
    assert_eq!(chip.leds().collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    for led in chip.leds() {
        chip.draw_only(led).unwrap();
        chip.flush().unwrap();
        assert_eq!(lit(&sim), [led]);
    }
    take_transfers(&sim);
}

fn reads_its_keys<C: KeyScan>(model: Model, (ks_lines, k_lines): Keys) {
    let (sim, mut chip) = running::<C>(model);
    let len = usize::from(ks_lines.end().div_ceil(2));
    let mut all = Vec::new();
    for (ks, &(k, odd, even)) in ks_lines.flat_map(|ks| k_lines.iter().map(move |k| (ks, k))) {
        let mut transfer = [vec![0x42], vec![0; len]].concat();
        transfer[usize::from(ks.div_ceil(2))] = 1 << if ks % 2 == 1 { odd } else { even };
        sim.press(key(ks, k)).unwrap();
        assert_eq!(chip.read_keys().unwrap(), KeySet::from_iter([key(ks, k)]));
        assert_transfers(&sim, &[&transfer]);
        sim.release(key(ks, k)).unwrap();
        all.push(key(ks, k));
    }

    for other in (1..=10).flat_map(|ks| (0..4).map(move |k| key(ks, k))) {
        assert!(all.contains(&other) || sim.press(other).is_err(), "{other}");
    }

    let every_pair = (0..=u8::MAX).flat_map(|ks| (0..=u8::MAX).map(move |k| (ks, k)));
    let accepted = every_pair.filter_map(|(ks, k)| Key::on::<C>(ks, k));
    assert_eq!(KeySet::from_iter(accepted), KeySet::from_iter(all.clone()));

    if all.len() == 8 * len {
        // With no spare bit, every key at once reads as no chip.
        assert_eq!(KeySet::decode::<C>(&vec![0xFF; len]), Err(ScanError::NoChip));
        return;
    }
    all.iter().for_each(|&key| sim.press(key).unwrap());
    assert_eq!(chip.read_keys().unwrap(), KeySet::from_iter(all));
    let mut spare_bits: Vec<u8> = take_transfers(&sim)[0][1..].iter().map(|byte| !byte).collect();
    assert_eq!(KeySet::decode::<C>(&spare_bits), Ok(KeySet::EMPTY));
    spare_bits.push(0);
    assert!(KeySet::decode::<C>(&spare_bits).is_err());
}

macro_rules! conformance {
    ($($test:ident: $chip:ty, $model:ident, $modes:expr $(, $keys:expr)?;)*) => {
        const CHECKED: &[Model] = &[$(Model::$model),*];
        $(#[test]
        fn $test() {
            starts_up::<$chip>(Model::$model, $modes);
            has_its_modes::<$chip>(Model::$model, $modes);
            lights_each_led_alone::<$chip>(Model::$model, $modes);
            has_no_other_keys::<$chip>(Model::$model, &[$($keys)?]);
            $(reads_its_keys::<$chip>(Model::$model, $keys);)?
        })*
    };
}

/// A chip that another crate adds, with the facts of the PT6961.
#[derive(Clone, Copy, Debug)]
struct Outsider;

impl Chip for Outsider {
    type Ram = [u8; 14];
    const OUTPUTS: Outputs = Outputs::new(7, 0x07FF).with_shared_pins(&[11]);
}

impl KeyScan for Outsider {
    const KEYS: KeyMap = KeyMap::new(10).with_k(1, 0, 3).with_k(2, 1, 4).with_k(3, 2, 5);
}

const MODES_1628D: Modes = &[(6, 0x0BFF), (7, 0x03FF)];
const MODES_1618: Modes = &[(4, 0x381F), (5, 0x181F), (6, 0x081F), (7, 0x001F)];
const MODES_1620B: Modes = &[(4, 0x383F), (5, 0x183F), (6, 0x083F), (7, 0x003F)];
const MODES_1623: Modes = &[(4, 0x3FFF), (5, 0x1FFF), (6, 0x0FFF), (7, 0x07FF)];
const MODES_6961: Modes = &[(6, 0x0FFF), (7, 0x07FF)];
const KEYS_6961: Keys = (1..=10, &[(1, 0, 3), (2, 1, 4), (3, 2, 5)]);
const KEYS_1618: Keys = (1..=5, &[(2, 1, 4)]);
/// The datasheet's K4 is K0 here.
const KEYS_6958: Keys = (1..=6, &[(1, 0, 4), (2, 1, 5), (3, 2, 6), (0, 3, 7)]);
const KEYS_1629: Keys = (1..=8, &[(3, 0, 4), (2, 1, 5), (1, 2, 6), (0, 3, 7)]);

conformance! {
    ht1628: chip::Ht1628, Ht1628, &[(4, 0x1FFF), (5, 0x0FFF), (6, 0x07FF), (7, 0x03FF)], KEYS_1628;
    cd1628: chip::Cd1628, Cd1628, MODES_1628, KEYS_1628;
    tt1628: chip::Tt1628, Tt1628, MODES_1628, KEYS_1628;
    tt1668: chip::Tt1668, Tt1668, MODES_1628, KEYS_1628;
    sc1628d: chip::Sc1628d, Sc1628d, MODES_1628D, KEYS_1628;
    et1629c: chip::Et1629c, Et1629c, &[(8, 0x7FFF)], KEYS_1629C;
    tm1628: chip::Tm1628, Tm1628, MODES_1628, KEYS_1628;
    pt6964: chip::Pt6964, Pt6964, MODES_1628, KEYS_1628;
    fd628: chip::Fd628, Fd628, MODES_1628, KEYS_1628;
    aip1628: chip::Aip1628, Aip1628, MODES_1628, KEYS_1628;
    tm1668: chip::Tm1668, Tm1668, MODES_1628, KEYS_1628;
    pt6961: chip::Pt6961, Pt6961, MODES_6961, KEYS_6961;
    tm1618: chip::Tm1618, Tm1618, MODES_1618, KEYS_1618;
    tm1620: chip::Tm1620, Tm1620, &[(4, 0x30FF), (5, 0x10FF), (6, 0x00FF)];
    tm1638: chip::Tm1638, Tm1638, &[(8, 0x03FF)], (1..=8, &[(3, 0, 4), (2, 1, 5), (1, 2, 6)]);
    tm1629a: chip::Tm1629a, Tm1629a, &[(8, 0xFFFF)];
    tm1629c: chip::Tm1629c, Tm1629c, &[(8, 0x7FFF)], KEYS_1629C;
    aip1618: chip::Aip1618, Aip1618, MODES_1618, KEYS_1618;
    aip1668: chip::Aip1668, Aip1668, MODES_1628, KEYS_1628;
    cs1694: chip::Cs1694, Cs1694, MODES_1628D, KEYS_1628;
    fd620: chip::Fd620, Fd620, &[(4, 0x207F), (5, 0x007F)], (1..=7, &[(1, 0, 3)]);
    pt6958: chip::Pt6958, Pt6958, &[(5, 0x03FF)], KEYS_6958;
    tm1616: chip::Tm1616, Tm1616, &[(4, 0x007F)];
    tm1623: chip::Tm1623, Tm1623, MODES_1623, KEYS_6961;
    tm1624: chip::Tm1624, Tm1624, MODES_1623;
    tm1629: chip::Tm1629, Tm1629, &[(8, 0xFFFF)], KEYS_1629;
    tm1630: chip::Tm1630, Tm1630, &[(4, 0x20FE), (5, 0x00FE)], (2..=8, &[(2, 1, 4)]);
    tm1639: chip::Tm1639, Tm1639, &[(8, 0x0F0F)], (1..=4, &[(1, 2, 6), (0, 3, 7)]);
    tm1620b: chip::Tm1620b, Tm1620b, MODES_1620B, (1..=6, &[(2, 1, 4)]);
    a_chip_from_another_crate: Outsider, Pt6961, MODES_6961, KEYS_6961;
}

#[test]
fn every_chip_has_a_row_above() {
    assert_eq!(Model::all().find(|model| !CHECKED.contains(model)), None);
}

#[test]
fn the_fd620_powers_on_with_four_of_its_five_grids() {
    let sim = Simulator::new(Model::Fd620);
    assert_eq!(sim.state().grids(), 4);
    driver::<chip::Fd620>(&sim).init().unwrap();
    assert_eq!(sim.state().grids(), 5);
}

#[test]
fn the_tm1616_scans_seven_grids_until_it_gets_its_mode() {
    let hand = Hand::new(Model::Tm1616);
    hand.clear_ram().frame(&[0x8F]);
    assert_eq!((hand.sim.state().grids(), lit(&hand.sim)), (7, vec![]));
    assert_eq!(broken_rules(&hand.sim), [Rule::ModeNotSet]);

    let (sim, mut chip) = running::<chip::Tm1616>(Model::Tm1616);
    sim.power_cycle();
    sim.advance_ms(200);
    chip.refresh().unwrap();
    assert_eq!((sim.state().grids(), broken_rules(&sim)), (4, vec![]));
}

#[test]
fn the_tm1616_needs_only_its_four_even_addresses() {
    let hand = Hand::new(Model::Tm1616);
    hand.frame(&[0x00]).frame(&[0x44]);
    for address in [0xC0, 0xC2, 0xC4, 0xC6] {
        hand.frame(&[address, 0x01]);
    }
    hand.frame(&[0x8F]);
    assert_eq!(broken_rules(&hand.sim), []);
    assert_eq!(lit(&hand.sim), [0, 1, 2, 3].map(|grid| Led::new(grid, 0)));
}

#[test]
fn the_tm1616_takes_the_14_bytes_of_its_datasheets_start_up() {
    let hand = Hand::new(Model::Tm1616);
    hand.frame(&[0x00]).frame(&[0x40]).frame(&CLEAR).frame(&[0x8F]).frame(&[0xC8, 0xFF]);
    assert_eq!((broken_rules(&hand.sim), lit(&hand.sim)), (vec![], vec![]));
    hand.frame(&[0xCE, 0x01]);
    assert_eq!(broken_rules(&hand.sim), [Rule::PastEndOfRam]);
}

#[test]
fn codes_1_and_3_are_the_same_mode_on_the_tm1630() {
    let hand = Hand::new(Model::Tm1630);
    hand.frame(&[0x00]).frame(&[0x03]).clear_ram().frame(&[0x8F]).frame(&[0x01]);
    let state = hand.sim.state();
    assert_eq!((state.grids(), state.is_on(), broken_rules(&hand.sim)), (5, true, vec![]));
    assert_eq!(hand.sim.transfers()[1].to_string(), "03  display mode: 5 grids");
    assert_eq!(broken_rules(&hand.frame(&[0x02]).sim), [Rule::UnsupportedMode]);
}

#[test]
fn the_tm1630_and_tm1639_have_slower_limits() {
    for (model, reply_len, low, twait, broken) in [
        (Model::Tm1630, 4, 500, 2_000, vec![]),
        (Model::Tm1630, 4, 499, 2_000, vec![Rule::ClkLow]),
        (Model::Tm1630, 4, 500, 1_999, vec![Rule::Twait]),
        (Model::Tm1639, 2, 400, 2_000, vec![]),
        (Model::Tm1639, 2, 400, 1_999, vec![Rule::Twait]),
    ] {
        let hand = Hand::new(model);
        Hand { low, ..hand.clone() }.frame(&[0x40]);
        Hand { twait, ..hand.clone() }.read(reply_len);
        assert_eq!(broken_rules(&hand.sim), broken, "{model}");
    }
}
