//! Renders the manual's pictures into docs/pictures, from the RAM of a simulated chip.
//!
//! ```sh
//! cargo run --example pictures              # writes them
//! cargo run --example pictures -- --check   # fails if one is stale or missing
//! ```

mod digit;
mod scenes;
mod svg;
#[path = "../thermostat/thermostat.rs"]
mod thermostat;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

type Result<T, E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/pictures");

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let outcome = match arguments.as_slice() {
        [] => write(),
        [flag] if flag == "--check" => check(),
        _ => Err("usage: pictures [--check]".into()),
    };
    if let Err(error) = outcome {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn write() -> Result<()> {
    fs::create_dir_all(FOLDER).map_err(|error| format!("{FOLDER}: {error}"))?;
    for (name, svg) in scenes::all()? {
        let path = Path::new(FOLDER).join(name);
        fs::write(&path, svg).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    Ok(())
}

fn check() -> Result<()> {
    let mut stale = Vec::new();
    for (name, svg) in scenes::all()? {
        let saved = fs::read_to_string(Path::new(FOLDER).join(name));
        if !saved.is_ok_and(|saved| saved.lines().eq(svg.lines())) {
            stale.push(name);
        }
    }
    if stale.is_empty() {
        return Ok(());
    }
    let remedy = "run `cargo run --example pictures`, and commit the result";
    Err(format!("stale or missing in docs/pictures: {}\n{remedy}", stale.join(", ")).into())
}
