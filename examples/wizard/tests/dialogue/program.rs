//! The program for a PC, with its input from a pipe.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use ht1628_wizard::simulated::{Role, TruePanel};

use crate::support::eyes::Style;
use crate::support::panels::seeded;
use crate::support::user::User;

fn run(arguments: &[&str], input: &str) -> (Output, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ht1628-wizard"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = String::from_utf8(output.stdout.clone()).unwrap();
    (output, text)
}

#[test]
fn a_whole_dialogue_can_be_piped_in() {
    let subject = seeded(7);
    assert!(!subject.key_names.is_empty());
    for line_end in ["\n", "\r\n", "\r"] {
        let (mut input, mut key_numbers) = (String::new(), 1..);
        let user = User::new(&subject, Style::Thorough).meddling(|turn| {
            if turn.text.contains("That key is") {
                input += &format!("{}{line_end}", key_numbers.next().unwrap());
            }
            input += &format!("{}{line_end}", turn.truth);
            None
        });
        let code = user.finish().code().to_owned();
        let (output, text) = run(&["--simulate", "7"], &input);
        assert!(output.status.success() && text.contains(&code), "{text}");
    }
}

#[test]
fn a_key_that_the_panel_lacks_is_explained() {
    let answers =
        "sc1628d,4,3,usb,4,none,none,1,2,a,b,c,d,e,f usb,g,dp,none,none,yes,yes,yes,7,0,4,up,,";
    let (_, text) = run(&["--simulate", "7"], &answers.replace(',', "\n"));
    for number in [7, 0] {
        let expected =
            format!("> {number}\nThere is no key {number}. This panel has keys 1 to 4.\n");
        assert!(text.contains(&expected), "{text}");
    }
    assert!(text.contains("pub const UP: Key"), "{text}");
}

#[test]
fn each_drawing_says_how_dark_things_look() {
    let (_, text) = run(&["--simulate", "7"], "sc1628d\n4\n");
    assert_eq!(text.matches("Simulated panel").count(), 3);
    assert_eq!(text.matches(". is a dark LED, [...] a dark icon.").count(), 3);
}

#[test]
fn the_end_of_the_input_ends_it_cleanly() {
    for input in ["", "tm1628", "tm1628\n4\n"] {
        let (output, text) = run(&["--simulate", "7"], input);
        assert!(output.status.success() && text.contains("\nStopped.\n"), "{text}");
        assert!(text.contains("There is no code until") && !text.contains("layout!"), "{text}");
        assert_eq!(text.contains("1. Chip: tm1628"), !input.is_empty());
    }
}

#[test]
fn bad_arguments_get_the_usage() {
    for arguments in [&[][..], &["--simulate"], &["--simulate", "x"], &["7"]] {
        let (output, _) = run(arguments, "");
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stderr.starts_with(b"Usage"));
    }
}

#[test]
fn each_seed_gives_the_panel_that_it_gave_when_it_was_released() {
    let mut text = String::new();
    for panel in (0..1_000).map(TruePanel::scrambled) {
        text += &format!("{} {}", panel.model, panel.digits);
        for (led, role) in &panel.leds {
            text += &format!(" {}/{} ", led.grid(), led.bit());
            text += &match role {
                Role::Segments(digit, segments) => format!("{digit}.{}", segments.bits()),
                Role::Colon(digit) => format!("{digit}:"),
                Role::Icon(name) => name.clone(),
            };
        }
        text.extend(panel.keys.iter().map(|key| format!(" {key}")));
    }
    let hash =
        text.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    // Computed with version 0.1.1.
    assert_eq!(hash, 466_388_173);
}
