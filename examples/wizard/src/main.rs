//! The wizard on a PC, with a simulated panel: `cargo run -p ht1628-wizard -- --simulate 7`.

mod terminal;

use std::io::{self, ErrorKind, IsTerminal};
use std::process::ExitCode;

use ht1628::sim::Simulator;
use ht1628_wizard::Wizard;
use ht1628_wizard::simulated::{self, TruePanel};
use terminal::Terminal;

const USAGE: &str = "\
Usage: cargo run -p ht1628-wizard -- --simulate SEED

Runs the wiring wizard on a simulated panel. SEED is a whole number, such as 7.
Each number gives a different panel. For a real panel, see docs/wizard.md.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|text| text.to_str().unwrap_or("")).collect();
    let seed = match arguments[..] {
        ["--help" | "-h"] => {
            println!("{USAGE}");
            return ExitCode::SUCCESS;
        }
        ["--simulate", seed] => seed.parse().ok(),
        [joined] => joined.strip_prefix("--simulate=").and_then(|seed| seed.parse().ok()),
        _ => None,
    };
    let Some(seed) = seed else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    match simulate(seed) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("The terminal failed: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn simulate(seed: u64) -> io::Result<()> {
    let panel = TruePanel::scrambled(seed);
    let chip = Simulator::new(panel.model);
    let mut wizard =
        if io::stdin().is_terminal() { Wizard::new().without_echo() } else { Wizard::new() };
    let mut terminal = Terminal::new(panel, chip.clone());
    wizard.run(&mut terminal, &mut simulated::bus(&chip))?;
    terminal.close()
}
