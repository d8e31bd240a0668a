//! The two worked examples in docs/captures.md, recorded from a simulated panel.

use ht1628::sim::Model;
use ht1628::{Layout, Wiring, chip, layout};

use crate::common::hand::Hand;
use crate::common::{ht1628, vcd_of};
use crate::support::{Outcome, replay};

const PAGE: &str = include_str!("../../docs/captures.md");

/// Gives the layout, and checks that the page arrives at the same one.
macro_rules! layout_on_the_page {
    ($wiring:expr) => {{
        let code = |text: &str| text.split_whitespace().collect::<String>();
        assert!(code(PAGE).contains(&code(stringify!($wiring))));
        const PANEL: Layout<chip::Ht1628, 4> = layout!($wiring);
        PANEL
    }};
}

/// A capture of a controller that shows each of `texts` for a second. It writes all of the RAM at
/// once, as appliances do.
fn record(panel: &Layout<chip::Ht1628, 4>, texts: [&str; 3]) -> String {
    let (drawn, mut chip) = ht1628();
    let controller = Hand::new(Model::Ht1628);
    for text in texts {
        chip.panel(panel).text(text).unwrap();
        chip.flush().unwrap();
        let write = [&[0xC0], drawn.state().ram()].concat();
        controller.frame(&[0x03]).frame(&[0x40]).frame(&write).frame(&[0x8F]).wait(1_000_000_000);
    }
    vcd_of(&controller.sim)
}

#[track_caller]
fn assert_the_page_lists_the_leds(outcome: &Outcome) {
    let is_of_leds = |line: &&str| line.contains(" ms  grid ") || line.contains(" ms  bit ");
    let lines: Vec<_> = outcome.ends_with(0).text.lines().filter(is_of_leds).collect();
    let block = format!("```text\n{}\n", lines.join("\n"));
    assert!(lines.len() == 6 && PAGE.contains(&block), "the page lacks:\n{block}");
}

#[test]
fn one_digit_on_each_grid() {
    let panel = layout_on_the_page!(
        Wiring::common_cathode().digit_order([3, 6, 0, 1]).segment_order(&[5, 0, 2, 7, 4, 1, 6])
    );
    let outcome = replay(record(&panel, ["1782", "1783", "1784"]), "--changes");
    assert_the_page_lists_the_leds(outcome.never_says("--by-bit"));
}

#[test]
fn one_digit_on_each_bit() {
    let panel = layout_on_the_page!(
        Wiring::common_anode().digit_order([4, 1, 0, 2]).segment_order(&[3, 6, 0, 5, 2, 4, 1])
    );
    let vcd = record(&panel, ["-172", "-173", "-174"]);
    replay(vcd.clone(), "--changes").says("Try --by-bit");
    let outcome = replay(vcd, "--by-bit");
    let table = outcome.text.split("\n\n").find(|text| text.starts_with("Final RAM")).unwrap();
    assert!(PAGE.contains(table), "the page lacks:\n{table}");
    assert_the_page_lists_the_leds(&outcome);
}
