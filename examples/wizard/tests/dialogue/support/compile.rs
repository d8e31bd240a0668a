//! Compiles printed code with warnings denied, runs it, and compares it with the true wiring.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use ht1628::Segments;
use ht1628_wizard::simulated::Role;

use super::user::Subject;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

/// Each subject comes with the code that the wizard printed for it.
pub fn assert_code_is_right(results: &[(Subject, String)]) {
    let mut source = format!("#![deny(warnings)]\n#[path = {:?}]\nmod report;\n", report_path());
    let mut main = String::new();
    for (index, (subject, code)) in results.iter().enumerate() {
        writeln!(source, "mod panel_{index} {{\n{code}{}}}", check_function(subject, code))
            .unwrap();
        writeln!(main, "println!(\"====\"); panel_{index}::check();").unwrap();
    }
    let output = run(&format!("{source}fn main() {{\n{main}}}\n"));
    let reports: Vec<_> = output.split("====\n").skip(1).collect();
    assert_eq!(reports.len(), results.len());
    for ((subject, code), report) in results.iter().zip(reports) {
        let found: BTreeSet<_> = report.lines().map(String::from).collect();
        let truth = truth(subject);
        let wrong: Vec<_> = found.symmetric_difference(&truth).collect();
        assert!(wrong.is_empty(), "{}: {wrong:#?} in\n{code}", subject.id);
    }
}

fn report_path() -> String {
    format!("{HERE}/tests/dialogue/support/report.rs")
}

/// The lines that the compiled code should print.
fn truth(subject: &Subject) -> BTreeSet<String> {
    let mut lines = BTreeSet::new();
    for (led, role) in &subject.panel.leds {
        let (digit, segments) = match role {
            Role::Segments(digit, segments) => (digit, *segments),
            Role::Colon(digit) => (digit, Segments::COLON),
            Role::Icon(name) => {
                lines.insert(format!("icon {name:?}: {led:?}"));
                continue;
            }
        };
        let every_segment = (0..16).map(|bit| Segments::from_bits_retain(1 << bit));
        for segment in every_segment.filter(|&segment| segments.contains(segment)) {
            lines.insert(format!("digit {digit} {segment:?}: {led:?}"));
        }
    }
    let keys = subject.key_names.iter().zip(&subject.panel.keys);
    lines.extend(keys.map(|(name, key)| format!("key {:?}: {key}", name.to_lowercase())));
    lines
}

/// A function that uses every constant in `code`, under the name that the user gave it.
fn check_function(subject: &Subject, code: &str) -> String {
    let (mut icons, mut keys) = (String::new(), String::new());
    for (above, line) in code.lines().zip(code.lines().skip(1)) {
        let Some(item) = line.strip_prefix("pub const ") else { continue };
        let (constant, kind) = item.split_once(": ").unwrap();
        let plain = format!("{:?}", constant.to_lowercase());
        let name = above.strip_prefix("// ").unwrap_or(&plain);
        match kind.split_once(['<', ' ']).unwrap().0 {
            "Led" => write!(icons, "({name:?}, &[{constant}]),"),
            "[Led;" => write!(icons, "({name:?}, &{constant}),"),
            "Key" => write!(keys, "println!(\"key {{}}: {{{constant}}}\", {name:?});"),
            _ => Ok(()),
        }
        .unwrap();
    }
    let model = subject.panel.model;
    format!("pub fn check() {{ crate::report::report(\"{model}\", &PANEL, &[{icons}]); {keys} }}\n")
}

/// Builds a program on the driver, and gives what it prints.
fn run(source: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("printed");
    let driver = format!("{HERE}/../..");
    let manifest = format!(
        "[workspace]\n[package]\nname = \"printed\"\nedition = \"2024\"\n\
         [dependencies]\nht1628 = {{ path = {driver:?}, features = [\"sim\"] }}\n\
         [profile.dev]\ndebug = false\n"
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(format!("{HERE}/../../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("src/main.rs"), source).unwrap();
    let arguments = ["run", "--quiet", "--offline", "--target-dir", "target"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
