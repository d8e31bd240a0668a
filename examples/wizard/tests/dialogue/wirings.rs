//! The wizard finds every kind of wiring.

use std::collections::HashSet;

use fastrand::Rng;
use ht1628::sim::Model;
use ht1628::{Key, Led};

use crate::support::compile::assert_code_is_right;
use crate::support::data::PANELS;
use crate::support::eyes::STYLES;
use crate::support::user::{Subject, User};
use crate::support::{panels, truthful};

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
    let find = |subject: Subject| {
        let [thorough, pedantic, lazy] = STYLES.map(|style| User::new(&subject, style).finish());
        assert_eq!([pedantic.code(), lazy.code()], [thorough.code(); 2], "{}", subject.id);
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
    let code = truthful(&subject).code().to_owned();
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
    let code = truthful(&subject).code().to_owned();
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
