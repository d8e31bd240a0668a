//! A mistake at the questions about keys is explained.

use ht1628::{Key, Led};

use crate::support::panels::plain;
use crate::support::user::Subject;
use crate::support::{FIRST_KEY, truthful, with_lines};

fn with_keys(subject: Subject, names: &[&str]) -> Subject {
    let keys = (1..).map(|ks| Key::new(ks, 1).unwrap()).zip(names);
    keys.fold(subject, |subject, (key, name)| subject.with_key(key, name))
}

#[test]
fn a_name_that_another_key_has_is_pointed_out() {
    for twin in ["up", "UP", "\"up\"", "up!"] {
        let (text, extra) =
            with_lines(&with_keys(plain(), &["up", "down"]), FIRST_KEY + 1, &[twin]);
        assert!(text.contains("The key of step 24 has that name already.") && extra == 1, "{text}");
    }
}

#[test]
fn a_name_is_not_taken_for_yes_or_no_after_a_name_that_another_key_has() {
    for name in ["ok", "y", "n"] {
        let (_, extra) = with_lines(&with_keys(plain(), &["up", name]), FIRST_KEY + 1, &["up"]);
        assert_eq!(extra, 1, "{name}");
    }
    assert!(truthful(&with_keys(plain(), &["n", "n"])).code().contains("const N_KEY: Key"));
}

#[test]
fn each_key_is_noted_with_the_constant_that_it_gets() {
    let names = ["up", "up", "usb", "7", "none", "none"];
    let subject = with_keys(plain().with_icon(Led::new(4, 0), "usb"), &names);
    let user = truthful(&subject);
    for constant in ["UP", "UP_KEY", "USB_KEY", "KEY_7"] {
        assert!(user.transcript.contains(&format!("Noted: the code calls it {constant}")));
        assert!(user.code().contains(&format!("const {constant}: Key")));
    }
    assert!(user.transcript.contains("USB_KEY, because an icon has that name too."));
    assert_eq!(user.transcript.matches("leaves that key out").count(), 2);
    assert_eq!(user.transcript.matches("has that name already").count(), 1);
}

#[test]
fn a_name_with_no_press_is_explained() {
    let (text, extra) = with_lines(&plain(), FIRST_KEY, &["down"]);
    assert!(text.contains("No key was pressed, so I cannot use \"down\".") && extra == 1, "{text}");
}

#[test]
fn a_key_can_be_dropped_and_one_pressed_again_keeps_its_name() {
    let [first, second] = [1, 2].map(|ks| Key::new(ks, 1).unwrap());
    let subject = plain().with_key(first, "up").with_key(second, "none").with_key(first, "again");
    let user = truthful(&subject);
    assert!(user.transcript.contains("You called that key up."));
    assert!(
        user.code().ends_with(";\n\npub const UP: Key = Key::on::<chip::Tm1628>(1, 1).unwrap();\n")
    );
}

#[test]
fn a_key_can_be_called_previous_but_not_go_back() {
    let subject = with_keys(plain(), &["previous", "step back", "goto"]);
    let user = truthful(&subject);
    for constant in ["PREVIOUS", "STEP_BACK", "GOTO"] {
        assert!(user.code().contains(&format!("const {constant}: Key")), "{}", user.transcript);
    }
    let (text, _) = with_lines(&with_keys(plain(), &["up"]), FIRST_KEY, &["go back"]);
    assert!(text.contains("> go back\nStep 23 is taken back."), "{text}");
}
