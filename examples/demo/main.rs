//! Runs a small appliance on a simulated HT1628, and draws what the chip would light.
//!
//! ```text
//! cargo run --example demo
//! cargo run --example demo -- --text "12.34" --vcd bus.vcd
//! ```

mod appliance;

use std::error::Error;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;
use std::time::Duration;

use appliance::{Appliance, DOWN, MENU, PANEL, UP};
use ht1628::sim::{Model, Simulator};
use ht1628::{Gesture, Ht1628, Key};
use lexopt::prelude::*;

const USAGE: &str = "\
Usage: demo [--text TEXT] [--vcd FILE]

  --text TEXT  Show TEXT on the six digits and end, instead of running the appliance
  --vcd FILE   Save the waveform of STB, CLK and DIO";

/// When the simulated finger is on each key, in milliseconds.
const FINGER: [(Range<u32>, Key); 4] =
    [(5_000..5_800, MENU), (6_200..7_350, DOWN), (7_700..7_850, UP), (8_300..8_450, MENU)];
const END_MS: u32 = 9_500;
const POLL_MS: u32 = 20;

#[derive(Default)]
struct Arguments {
    text: Option<String>,
    vcd: Option<PathBuf>,
    help: bool,
}

fn parse_arguments() -> Result<Arguments, lexopt::Error> {
    let mut arguments = Arguments::default();
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("text") => arguments.text = Some(parser.value()?.string()?),
            Long("vcd") => arguments.vcd = Some(parser.value()?.into()),
            Short('h') | Long("help") => arguments.help = true,
            _ => return Err(argument.unexpected()),
        }
    }
    Ok(arguments)
}

fn main() -> ExitCode {
    let arguments = match parse_arguments() {
        Ok(arguments) => arguments,
        Err(error) => {
            eprintln!("demo: {error}\n\n{USAGE}");
            return ExitCode::from(2);
        }
    };
    match run(&arguments, &mut io::stdout()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("demo: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments, out: &mut io::Stdout) -> Result<(), Box<dyn Error>> {
    if arguments.help {
        return Ok(writeln!(out, "{USAGE}")?);
    }
    let sim = Simulator::new(Model::Ht1628);
    let shown = match &arguments.text {
        Some(text) => show_text(&sim, text, out),
        None => run_appliance(&sim, out),
    };
    if let Some(path) = &arguments.vcd {
        let written = File::create(path).and_then(|file| sim.write_vcd(file));
        written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    let violations = sim.violations();
    writeln!(out, "Simulated: {} clocks, {} violations", sim.clocks(), violations.len())?;
    violations.first().map_or(shown, |violation| Err(violation.to_string().into()))
}

fn show_text(sim: &Simulator, text: &str, out: &mut io::Stdout) -> Result<(), Box<dyn Error>> {
    let (stb, clk, dio, delay) = sim.pins();
    let mut chip = Ht1628::new(stb, clk, dio, delay);
    chip.init()?;
    let drawn = chip.panel(&PANEL).text(text);
    chip.flush()?;
    let state = sim.state();
    writeln!(out, "{}\n\n{state}", state.screen(&PANEL))?;
    Ok(drawn.map_err(|error| format!("{text:?} is not shown whole: {error}"))?)
}

fn run_appliance(sim: &Simulator, out: &mut io::Stdout) -> Result<(), Box<dyn Error>> {
    let (stb, clk, dio, delay) = sim.pins();
    let mut chip = Ht1628::new(stb, clk, dio, delay);
    chip.init()?;
    let mut appliance = Appliance::new();
    let mut picture = String::new();
    let is_live = out.is_terminal();

    writeln!(out, "A simulated HT1628. Keys: MENU is {MENU}, DOWN is {DOWN}, UP is {UP}.")?;
    while sim.now_ms() < END_MS {
        let now_ms = sim.now_ms();
        for key in [MENU, DOWN, UP] {
            let is_down = FINGER.iter().any(|(time, on)| *on == key && time.contains(&now_ms));
            if is_down { sim.press(key) } else { sim.release(key) }?;
        }
        let gestures = appliance.step(&mut chip, now_ms)?;

        let state = sim.state();
        let next = format!("{}\nbrightness {}\n", state.screen(&PANEL), state.brightness());
        if is_live && !picture.is_empty() {
            // Move up over the last picture and erase it.
            write!(out, "\x1B[{}F\x1B[J", picture.lines().count())?;
        }
        for gesture in gestures {
            if let Gesture::Key(key, action) = gesture {
                writeln!(out, "{now_ms:>5} ms  read back: {action:?}({key})")?;
            }
        }
        if is_live || next != picture {
            write!(out, "{next}")?;
        }
        picture = next;

        sim.advance_ms(POLL_MS);
        if is_live {
            thread::sleep(Duration::from_millis(POLL_MS.into()));
        }
    }
    Ok(())
}
