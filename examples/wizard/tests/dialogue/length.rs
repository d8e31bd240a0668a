//! How many answers a panel takes. `--nocapture` prints those of the real panels.

use fastrand::Rng;
use ht1628::Led;
use ht1628::sim::Model;
use ht1628_wizard::simulated::Role;

use crate::support::data::{PANELS, TWO_5241AS};
use crate::support::eyes::Style;
use crate::support::panels::{four_digits, plain, real};
use crate::support::truthful;
use crate::support::user::User;

#[test]
fn a_regular_panel_on_a_1628_takes_26_answers_and_one_more_if_it_has_icons() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let model = [Model::Ht1628, Model::Tm1628, Model::Cd1628][rng.usize(..3)];
        let (mut grids, mut bits): (Vec<u8>, Vec<u8>) = ((0..7).collect(), (0..10).collect());
        let (is_anode, grids_in_use) = (rng.bool(), rng.usize(4..=7));
        rng.shuffle(&mut grids[..grids_in_use]);
        rng.shuffle(&mut bits);
        let mut subject = four_digits(model, !is_anode && rng.bool(), |digit, nth| {
            let (grid, bit) = if is_anode { (nth, digit) } else { (digit, nth) };
            Led::new(grids[usize::from(grid)], bits[usize::from(bit)])
        });

        let every_led = (0..grids_in_use as u8).flat_map(|g| (0..10).map(move |b| Led::new(g, b)));
        let is_free = |led: &Led| subject.panel.leds.iter().all(|(used, _)| used != led);
        let mut free: Vec<_> = every_led.filter(is_free).collect();
        rng.shuffle(&mut free);
        let icons = rng.usize(..8);
        subject = subject.with(free[7], Role::Colon(1));
        for (index, &led) in free[..icons].iter().enumerate() {
            subject = subject.with_icon(led, &format!("icon{index}"));
        }
        let user = truthful(&subject);
        assert!(user.answers <= 26 + icons.min(1), "seed {seed}:\n{}", user.transcript);
    }
}

#[test]
fn four_digits_take_two_test_patterns_whatever_they_have_but_icons() {
    let clock = plain().with(Led::new(1, 7), Role::Colon(1)).with(Led::new(2, 7), Role::Colon(1));
    let anode = four_digits(Model::Tm1628, false, |digit, nth| Led::new(nth, digit));
    for subject in [plain(), clock, anode, real(&TWO_5241AS)] {
        assert!(truthful(&subject).transcript.contains("test pattern 2 of 2."), "{}", subject.id);
    }
    // The chip, the digits, 7 grids, 13 lines, 2 patterns, and no key.
    assert_eq!(truthful(&plain()).answers, 25);
}

#[test]
fn real_panels_take_few_answers() {
    println!("{:26} answers  with +  of them for keys", "");
    let mut total = 0;
    for subject in PANELS.iter().map(real) {
        let [thorough, lazy] =
            [Style::Thorough, Style::Lazy].map(|style| User::new(&subject, style).finish().answers);
        println!("{:26} {thorough:7} {lazy:7} {:17}", subject.id, subject.key_names.len());
        total += thorough;
    }
    assert!(total <= 480, "{total}");
}
