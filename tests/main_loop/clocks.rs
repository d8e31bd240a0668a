//! A clock that steps back, or wraps early, has let no time pass.

use ht1628::Action::{Click, Press, Release};
use ht1628::{Blink, Frame, KeySet, Layout, Panel, Scroll, Wiring, chip, layout};

use crate::harness::engine::{ENGINES, Keys};
use crate::support::{ht1628, key};

/// Each has a pass every 10 ms, and goes wrong between passes 14 and 15.
const CLOCKS: [fn(u32) -> u32; 3] = [
    |pass| 1_000 + 10 * pass - if pass < 15 { 0 } else { 13 },
    |pass| (65_390 + 10 * pass) % 65_536,
    |pass| (u32::MAX - 145_000).wrapping_add(10_000 * pass) / 1_000,
];

/// The same passes, with no time between passes 14 and 15.
fn with_no_time_passing(pass: u32) -> u32 {
    10 * (pass - u32::from(pass >= 15))
}

#[test]
fn a_tap_stays_a_tap() {
    for (clock, engine) in CLOCKS.into_iter().flat_map(|clock| ENGINES.map(|it| (clock, it))) {
        let mut keys = Keys::new(engine, [key(1, 1), key(1, 2)]);
        for pass in 0..40 {
            let scan = if (10..20).contains(&pass) { key(1, 1).into() } else { KeySet::EMPTY };
            keys.step(Ok(scan), clock(pass));
        }
        let actions = Vec::from_iter(keys.reports.iter().map(|(_, _, action)| *action));
        assert_eq!(actions, [Press, Release, Click], "{engine:?}");
    }
}

#[test]
fn animations_go_on_from_where_they_were() {
    const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    let pictures = |clock: fn(u32) -> u32| {
        let mut blink = Blink::new(200, 100);
        let mut scrolls =
            [Scroll::new("123456", 200), Scroll::new("123456", 50).pausing_at_ends(200)];
        Vec::from_iter((0..100).map(|pass| {
            let frames = scrolls.each_mut().map(|scroll| {
                let mut frame = Frame::new();
                scroll.step(&mut Panel::new(&mut frame, &PANEL), clock(pass));
                frame
            });
            (blink.step(clock(pass)), frames)
        }))
    };
    for clock in CLOCKS {
        assert_eq!(pictures(clock), pictures(with_no_time_passing));
    }
}

#[test]
fn the_driver_still_waits_for_a_chip_to_power_up() {
    let resends = |clock: fn(u32) -> u32| {
        let (sim, mut chip) = ht1628();
        Vec::from_iter((0..200).filter(|&pass| {
            match pass {
                5 => sim.unplug(),
                10 => sim.power_cycle(),
                _ => {}
            }
            sim.clear_log();
            let _ = chip.step(clock(pass));
            sim.clocks() > 48
        }))
    };
    for clock in CLOCKS {
        assert_eq!(resends(clock), [32, 132]);
    }
}
