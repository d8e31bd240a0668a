//! Lists the commands, the violations and the final RAM in a logic analyser's capture.
//!
//! ```text
//! cargo run --example replay --features sim -- capture.sr
//! cargo run --example replay --features sim -- capture.csv --chip TM1638 --changes
//! ```

mod arguments;
mod formats;
mod progress;
mod rate;
mod report;

use std::error::Error;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use ht1628::sim::Replay;

use arguments::{Arguments, USAGE};
use formats::{Capture, Source};
use progress::Progress;
use report::{Report, Verdict};

/// What went wrong, in words for the user.
type Problem = Box<dyn Error + Send + Sync>;

fn main() -> ExitCode {
    let progress = Progress::on_terminal();
    let mut out = BufWriter::new(progress.sharing_the_screen(io::stdout()));
    let outcome = run(std::env::args_os().skip(1), io::stdin(), &mut out, &progress);
    let outcome = out.flush().map_err(Problem::from).and(outcome);
    progress.finish();
    ExitCode::from(outcome.unwrap_or_else(|problem| {
        if !is_broken_pipe(&problem) {
            eprintln!("replay: {problem}");
        }
        Verdict::BadCapture
    }) as u8)
}

/// The whole program, apart from the terminal.
pub(crate) fn run(
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
    stdin: impl Read + Send + 'static,
    out: &mut impl Write,
    progress: &Progress,
) -> Result<Verdict, Problem> {
    let parsed = Arguments::parse(arguments).map_err(|error| format!("{error}\n\n{USAGE}"))?;
    let Some(arguments) = parsed else {
        writeln!(out, "{USAGE}")?;
        return Ok(Verdict::Clean);
    };
    let source = if arguments.path.as_os_str() == "-" {
        Ok(Source::Stream(Box::new(stdin)))
    } else {
        File::open(&arguments.path).map(Source::from)
    };
    let outcome = source.map_err(Problem::from).and_then(|it| list(it, &arguments, out, progress));
    outcome.map_err(|problem| {
        if is_broken_pipe(&problem) {
            return problem;
        }
        format!("{}: {problem}", arguments.path.display()).into()
    })
}

fn list(
    source: Source,
    arguments: &Arguments,
    out: &mut impl Write,
    progress: &Progress,
) -> Result<Verdict, Problem> {
    let Capture { vcd, origin, conversion } = Capture::open(source, arguments, progress)?;
    let mut replay = match Replay::new(vcd, &arguments.options()) {
        Ok(replay) => replay,
        // A file that could not be converted explains the error better.
        Err(error) => return Err(conversion.finish().problem.unwrap_or(error.into())),
    };
    let mut report = Report::begin(out, arguments, origin, &replay)?;
    let mut failure = None;
    while let Some(record) = replay.next() {
        match record {
            Ok(record) => report.add(&record, replay.state())?,
            Err(error) => failure = Some(error.into()),
        }
    }
    let verdict = report.sum_up(&replay)?;
    drop(replay);
    let converted = conversion.finish();
    report.add_notes(&converted.notes)?;
    converted.problem.or(failure).map_or(Ok(verdict), Err)
}

fn is_broken_pipe(problem: &Problem) -> bool {
    problem.downcast_ref::<io::Error>().is_some_and(|it| it.kind() == io::ErrorKind::BrokenPipe)
}
