//! Each of the simulator's checks fires, and each limit fires one nanosecond short and no sooner.

use ht1628::sim::{Model, Rule, Simulator};

use crate::support::broken_rules;
use crate::support::hand::Hand;

#[track_caller]
fn assert_limit(model: Model, rule: Rule, limit: u32, act: impl Fn(Hand, u32)) {
    for (ns, expected) in [(limit, vec![]), (limit - 1, vec![rule])] {
        let hand = Hand::new(model);
        act(hand.clone(), ns);
        assert_eq!(broken_rules(&hand.sim), expected, "{model} at {ns} ns");
    }
}

#[track_caller]
fn assert_breaks(model: Model, rule: Rule, act: impl Fn(&Hand)) -> Simulator {
    let hand = Hand::new(model);
    act(&hand);
    assert_eq!(broken_rules(&hand.sim), [rule]);
    hand.sim
}

#[test]
fn clk_pulses_are_400_ns_or_500_on_the_slower_chips() {
    use Model::*;
    let quick = [Ht1628, Cd1628, Tt1628, Sc1628d, Et1629c, Tm1638].map(|model| (model, 400));
    let slow = [Tm1628, Fd628, Tm1620, Tm1629a].map(|model| (model, 500));
    for (model, limit) in quick.into_iter().chain(slow) {
        assert_limit(model, Rule::ClkLow, limit, |hand, low| {
            Hand { low, ..hand }.frame(&[0x40]);
        });
        assert_limit(model, Rule::ClkHigh, limit, |hand, high| {
            Hand { high, ..hand }.frame(&[0x40]);
        });
    }
}

#[test]
fn clk_period() {
    assert_limit(Model::Ht1628, Rule::ClkPeriod, 1_000, |hand, ns| {
        Hand { low: 500, high: ns - 500, ..hand }.frame(&[0x40]);
    });
}

#[test]
fn dio_setup_and_hold() {
    assert_limit(Model::Ht1628, Rule::DioSetup, 100, |hand, ns| {
        Hand { dio_after: hand.low - ns, ..hand }.frame(&[0x40]);
    });
    assert_limit(Model::Ht1628, Rule::DioHold, 100, |hand, ns| {
        hand.stb(false).bits(&[0x40], 8).wait(ns).dio(true).end();
    });
}

#[test]
fn gaps_around_stb() {
    assert_limit(Model::Ht1628, Rule::ClkToStb, 1_000, |hand, to_stb| {
        Hand { to_stb, ..hand }.frame(&[0x40]);
    });
    assert_limit(Model::Ht1628, Rule::StbHigh, 1_000, |hand, stb_high| {
        Hand { stb_high, ..hand }.frame(&[0x40]).frame(&[0x40]);
    });
}

#[test]
fn twait_is_1_us_or_2_on_the_slower_chips() {
    let chips = [(Model::Ht1628, 1_000, 5), (Model::Tm1628, 2_000, 5), (Model::Tm1638, 2_000, 4)];
    for (model, limit, len) in chips {
        assert_limit(model, Rule::Twait, limit, |hand, twait| {
            drop(Hand { twait, ..hand }.read(len))
        });
    }
}

#[test]
fn power_up_time_counts_from_the_last_power_cycle() {
    assert_limit(Model::Et1629c, Rule::PowerUp, 200_000_000, |hand, ns| {
        hand.sim.power_cycle();
        hand.wait(ns).frame(&[0x40]).frame(&[0x40]);
    });
}

#[test]
fn sampling_before_the_chip_drives_dio() {
    assert_limit(Model::Ht1628, Rule::SampledEarly, 300, |hand, sample_after| {
        let first_byte = Hand { sample_after, ..hand }.read(5)[0];
        assert_eq!(
            first_byte,
            u8::from(sample_after < 300),
            "the first bit is still the pull-up's"
        );
    });
}

#[test]
fn a_slow_pull_up_corrupts_a_write() {
    let slow = |low| {
        let sim = Simulator::new(Model::Ht1628).with_rise_time_ns(1_850);
        sim.advance_ms(200);
        Hand { low, ..Hand::on(&sim) }.frame(&[0x40]);
        (broken_rules(&sim), sim.transfers()[0].bytes()[0])
    };
    assert_eq!(slow(1_950), (vec![], 0x40));
    assert_eq!(slow(1_000), (vec![Rule::DioRising], 0x00));
}

#[test]
fn a_slow_pull_up_hides_a_key() {
    let slow = |sample_after| {
        let sim = Simulator::new(Model::Ht1628).with_rise_time_ns(1_850);
        sim.advance_ms(200);
        sim.press(crate::support::key(1, 2)).unwrap();
        let reply = Hand { low: 3_000, sample_after, ..Hand::on(&sim) }.read(5);
        (broken_rules(&sim), reply[0])
    };
    assert_eq!(slow(2_150), (vec![], 0b10));
    assert_eq!(slow(2_149), (vec![Rule::DioRising], 0));
}

#[test]
fn dio_not_released_for_a_reply() {
    assert_breaks(Model::Ht1628, Rule::DioHeld, |hand| {
        hand.stb(false).bits(&[0x42], 8).wait(2_000).reply(5);
    });
}

#[test]
fn a_partial_byte_is_dropped() {
    let sim = assert_breaks(Model::Ht1628, Rule::PartialByte, |hand| {
        hand.clear_ram().stb(false).bits(&[0xC0, 0x11, 0xFF], 23).end();
    });
    assert_eq!(sim.state().ram()[..2], [0x11, 0x00]);
}

#[test]
fn commands_that_the_chip_does_not_take() {
    for (model, rule, bytes) in [
        (Model::Ht1628, Rule::UnknownCommand, &[0x41][..]),
        (Model::Ht1628, Rule::TestMode, &[0x48]),
        (Model::Ht1628, Rule::UnexpectedData, &[0x40, 0xC0]),
        (Model::Sc1628d, Rule::UnsupportedMode, &[0x01]),
        (Model::Et1629c, Rule::UnsupportedMode, &[0x03]),
        (Model::Tm1620, Rule::UnsupportedMode, &[0x03]),
    ] {
        assert_breaks(model, rule, |hand| {
            hand.frame(bytes);
        });
    }
    assert_breaks(Model::Tm1620, Rule::NoKeys, |hand| assert_eq!(hand.read(2), [0xFF; 2]));
}

#[test]
fn a_write_needs_its_setting_after_a_read() {
    let sim = assert_breaks(Model::Ht1628, Rule::WriteNotSelected, |hand| {
        hand.clear_ram().read(5);
        hand.frame(&[0xC0, 0x11]);
    });
    assert_eq!(sim.state().ram(), [0; 14]);
}

#[test]
fn a_fixed_address_keeps_the_last_byte() {
    let sim = assert_breaks(Model::Ht1628, Rule::FixedAddress, |hand| {
        hand.clear_ram().frame(&[0x44]).frame(&[0xC1, 0x11, 0x22]);
    });
    assert_eq!(sim.state().ram()[..3], [0, 0x22, 0]);
}

#[test]
fn data_past_the_end_does_not_wrap() {
    let sim = assert_breaks(Model::Ht1628, Rule::PastEndOfRam, |hand| {
        hand.clear_ram().frame(&[0xCD, 1, 2, 3, 4]);
    });
    assert_eq!(sim.state().ram(), [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
}

#[test]
fn undefined_ram_matters_only_where_it_shows() {
    let four_grids = |hand: &Hand| {
        hand.frame(&[0x87]).frame(&[0x40]).frame(&[0xC0, 0, 0, 0, 0, 0, 0, 0, 0]);
    };
    assert_breaks(Model::Ht1628, Rule::UndefinedRam, |hand| {
        four_grids(hand.frame(&[0x00]));
        hand.frame(&[0x8F]);
        assert_eq!(hand.sim.violations(), []);
        four_grids(hand.frame(&[0x01]));
        hand.frame(&[0x8F]);
    });
}

#[test]
fn a_reply_may_be_cut_short_but_not_overrun() {
    assert_breaks(Model::Ht1628, Rule::ReplyLength, |hand| {
        (0..=5).for_each(|len| drop(hand.read(len)));
        assert_eq!(hand.sim.violations(), []);
        hand.read(6);
    });
}

#[test]
fn a_violation_says_when_what_and_how_to_fix_it_once_per_transfer() {
    let hand = Hand { low: 250, ..Hand::new(Model::Ht1628) };
    hand.frame(&[0x40]).frame(&[0x40]);
    let violations = hand.sim.violations();
    assert_eq!(violations.len(), 2);
    assert_eq!(violations[0].at_ns(), 200_000_250);
    assert_eq!(
        violations[0].to_string(),
        "CLK was low too briefly (250 ns, needs 400 ns): \
         lengthen the half-period, or use a delay that never returns early"
    );
}
