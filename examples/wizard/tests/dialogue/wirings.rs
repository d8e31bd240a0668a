//! The wizard finds every kind of wiring, and in few answers.

use std::collections::HashSet;

use fastrand::Rng;
use ht1628::sim::Model;
use ht1628::{Key, Led};
use ht1628_wizard::simulated::Role;

use crate::compile::assert_code_is_right;
use crate::data::PANELS;
use crate::eyes::Style;
use crate::panels::{self, four_digits};
use crate::user::{Subject, User};

const STYLES: [Style; 3] = [Style::Thorough, Style::Pedantic, Style::Lazy];
const SEEDS: u64 = 400;

/// All in one test, so that the compiler runs once.
#[test]
fn the_printed_code_compiles_and_lights_the_true_leds() {
    let mut results: Vec<_> = (0..SEEDS).map(seeded_panel).collect();
    results.extend(Model::all().map(lamps_on));
    assert_has_every_chip_and_kind_of_wiring(&results);
    results.extend(real_panels());
    results.push(awkward_names());
    assert_code_is_right(&results);
}

fn real_panels() -> Vec<(Subject, String)> {
    println!("{:26} answers  with +  of them for keys", "");
    let find = |subject: Subject| {
        let [thorough, pedantic, lazy] = STYLES.map(|style| User::new(&subject, style).finish());
        let (id, keys) = (&subject.id, subject.key_names.len());
        println!("{id:26} {:7} {:7} {keys:17}", thorough.answers, lazy.answers);
        assert_eq!([pedantic.code(), lazy.code()], [thorough.code(); 2], "{id}");
        (subject.clone(), thorough.code().to_owned())
    };
    PANELS.iter().map(panels::real).map(find).collect()
}

/// One user in four gives a wrong answer and takes it back. Another never notices it.
fn seeded_panel(seed: u64) -> (Subject, String) {
    let subject = panels::seeded(seed);
    let mut rng = Rng::with_seed(seed);
    let (slip_at, slip) = (rng.usize(2..14), ["none\r", "1a\r"][rng.usize(..2)]);
    let user = User::new(&subject, STYLES[seed as usize % 3]).meddling(|turn| match seed % 4 {
        0 | 1 if turn.index == slip_at && turn.text.contains("What is lit") => Some(slip.into()),
        0 if turn.index == slip_at + 1 && turn.text.contains("Noted") => Some(b"undo\r".into()),
        _ => None,
    });
    let code = user.finish().code().to_owned();
    (subject, code)
}

/// A lamp on each line of the first grid, for the chips that no seed gives too.
fn lamps_on(model: Model) -> (Subject, String) {
    let subject = panels::lamps(model);
    let code = User::new(&subject, Style::Thorough).finish().code().to_owned();
    (subject, code)
}

fn awkward_names() -> (Subject, String) {
    const ICONS: [&str; 24] = [
        "self",
        "type",
        "_",
        "3d",
        "1080p",
        "panel",
        "led",
        "key",
        "layout",
        "café",
        "cafe",
        "播放",
        "暂停",
        "vol+",
        "vol-",
        "wi-fi",
        "wi fi",
        "°c",
        "a",
        "none",
        "\u{202e}x",
        "*/ \\",
        "icon",
        "a name that is a good deal longer than any identifier",
    ];
    let mut subject = panels::plain();
    for (index, name) in (0..).zip(ICONS) {
        subject = subject.with_icon(Led::new(4 + index / 10, index % 10), name);
    }
    for (ks, name) in (1..).zip(["led", "led", "led", "panel", "fn", "?!", "7", "играть"]) {
        subject = subject.with_key(Key::new(ks, 1).unwrap(), name);
    }
    let code = User::new(&subject, Style::Thorough).finish().code().to_owned();
    for expected in ["ICON_3D", "PANEL_2", "CAFE", "VOL_PLUS", "VOL_MINUS", "LED_KEY", "KEY_7"] {
        assert!(code.contains(&format!("const {expected}:")), "{expected} in\n{code}");
    }
    (subject, code)
}

fn assert_has_every_chip_and_kind_of_wiring(results: &[(Subject, String)]) {
    let models: HashSet<_> = results.iter().map(|(subject, _)| subject.panel.model).collect();
    assert_eq!(models.len(), Model::all().count());
    for kind in ["anode", "order", "addresses", ".digit(", "union", "DP", "colon", "[Led;", " 0>"] {
        assert!(results.iter().any(|(_, code)| code.contains(kind)), "no {kind}");
    }
}

#[test]
fn a_regular_panel_on_a_1628_takes_25_answers_and_one_for_each_icon() {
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
        let user = User::new(&subject, Style::Thorough).finish();
        assert!(user.answers <= 25 + icons, "seed {seed}:\n{}", user.transcript);
    }
}

#[test]
fn an_ht1628_with_the_pins_of_its_relatives_gets_their_driver() {
    let code_for = |truly, bit| {
        let subject = four_digits(truly, true, Led::new).with_icon(Led::new(0, bit), "lamp");
        let user = User::new(&subject, Style::Thorough);
        let user = user.meddling(|turn| (turn.index == 0).then(|| b"HT1628\r".into()));
        user.finish().code().to_owned()
    };
    assert!(code_for(Model::Ht1628, 10).contains("chip::Ht1628"));
    assert!(code_for(Model::Ht1628, 12).contains("chip::Ht1628"));
    assert!(code_for(Model::Cd1628, 13).contains("chip::Cd1628"));
}
