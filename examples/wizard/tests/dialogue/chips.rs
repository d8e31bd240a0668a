//! The part number, and the lines to the chip.

use ht1628::sim::{Model, Simulator};
use ht1628::{Key, Led};
use ht1628_wizard::{Outcome, Wizard};

use crate::support::eyes::Style;
use crate::support::panels::{four_digits, lamps, plain};
use crate::support::user::User;
use crate::support::{truthful, typing, with_lines};

#[test]
fn another_part_number_is_taken_for_the_chip_that_it_works_as() {
    let cases = [
        ("HT1628B|TM1628A|sm 1628 c|SM1628|sm1628b|VK-1628", Model::Tm1628, "Tm1628", true),
        ("ct1668", Model::Tm1668, "Tm1668", true),
        ("AiP1638", Model::Tm1638, "Tm1638", true),
        ("pt 6965", Model::Tm1623, "Tm1623", true),
        ("TM1629B|tm1629 d", Model::Tm1629, "Tm1629", true),
        ("tt 1628", Model::Tt1628, "Tt1628", false),
        ("TM1620B|tm1620 b", Model::Tm1620b, "Tm1620b", false),
        ("TM 1620", Model::Tm1620, "Tm1620", false),
    ];
    for (numbers, model, type_name, is_another) in cases {
        for number in numbers.split('|') {
            let (subject, lines) = (lamps(model), [number]);
            let user = typing(&subject, 0, &lines);
            assert!(user.code().contains(&format!("chip::{type_name},")), "{number}");
            let said = user.transcript.contains(&format!("I take that for a {model},"));
            assert_eq!(said, is_another, "{number}");
        }
    }
}

#[test]
fn a_key_on_the_fourth_k_line_of_a_pt6958_is_found_as_k0() {
    let subject = lamps(Model::Pt6958).with_key(Key::new(6, 0).unwrap(), "menu");
    let user = truthful(&subject);
    assert!(user.code().contains("MENU: Key = Key::on::<chip::Pt6958>(6, 0)"));
    assert!(user.transcript.contains("That key is KS6/K0 (K0 is the pin K4)."));
}

#[test]
fn the_keys_of_a_pt6965_are_asked_for() {
    let subject = lamps(Model::Tm1623).with_key(Key::new(10, 2).unwrap(), "menu");
    assert!(
        typing(&subject, 0, &["PT6965"])
            .code()
            .contains("MENU: Key = Key::on::<chip::Tm1623>(10, 2)")
    );
}

#[test]
fn an_unknown_chip_gets_the_list_of_all_known_ones() {
    let (text, extra) = with_lines(&plain(), 0, &["max7219"]);
    for model in Model::all() {
        assert!(text.contains(&format!("  {}", model.to_string().to_uppercase())), "{model}");
    }
    assert_eq!(extra, 1);
}

#[test]
fn a_part_number_with_more_text_is_suggested_and_yes_takes_it() {
    let cases = [
        ("TT1628 SOP28|tt1628-sop28|TT1628SOP28|10pcs TT 1628, new", "TT1628", Model::Tt1628),
        ("TM1620B SOP20|驱动 tm1620b", "TM1620B", Model::Tm1620b),
        ("TM1620 B2104|TM1620C", "TM1620", Model::Tm1620),
        ("TM1629 DIP32", "TM1629", Model::Tm1629),
        ("SM1628C (SOP-28)", "SM1628C", Model::Tm1628),
    ];
    for (labels, guess, model) in cases {
        for label in labels.split('|') {
            let (text, extra) = with_lines(&lamps(model), 0, &[label, "yes"]);
            assert!(text.contains(&format!("Is yours the {guess}? Type yes")), "{text}");
            assert_eq!(extra, 1, "{label}");
        }
    }
}

#[test]
fn a_suggested_chip_can_be_turned_down() {
    let (text, extra) = with_lines(&plain(), 0, &["TT1628 SOP28", "no"]);
    assert!(
        text.contains("same number:\n    HT1628, CD1628, SC1628D, TM1628, AIP1628\n"),
        "{text}"
    );
    assert_eq!(extra, 2);
}

#[test]
fn an_unknown_chip_gets_those_with_the_same_number() {
    for line in ["1668", "XY1668 SOP24"] {
        let (text, extra) = with_lines(&plain(), 0, &[line]);
        assert!(text.contains("\n    TT1668, TM1668, AIP1668\nWhich one is yours?"), "{text}");
        assert_eq!(extra, 1);
    }
}

#[test]
fn faulty_lines_are_explained_until_they_are_mended() {
    let no_chip: fn(&Simulator) = Simulator::unplug;
    let faults = [(no_chip, "No chip replies"), (Simulator::unplug_with_pull_up, "pull-up")];
    for (fault, advice) in faults {
        let subject = plain();
        let mut user = User::new(&subject, Style::Thorough).meddling(|turn| {
            if turn.index == 2 {
                turn.chip.power_cycle();
            }
            matches!(turn.index, 1 | 2).then(|| b"\r".into())
        });
        fault(&user.chip);
        assert_eq!(user.talk_to(&mut Wizard::new()), Outcome::Finished);
        assert_eq!(user.transcript.matches(advice).count(), 2, "{}", user.transcript);
    }
}

#[test]
fn the_check_of_the_lines_can_be_skipped() {
    let subject = plain();
    let lines = ["tm1628\r", "skip\r", ""];
    let mut user = User::new(&subject, Style::Thorough).meddling(|t| Some(lines[t.index].into()));
    user.chip.unplug();
    assert_eq!(user.talk_to(&mut Wizard::new()), Outcome::Stopped);
    assert!(user.transcript.contains("How many digits"));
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
