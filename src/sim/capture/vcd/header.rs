//! What a capture says before its first sample.

use std::io::BufRead;
use std::string::String;
use std::vec::Vec;

use vcd::{Command, IdCode, Parser};

use super::tidy::NAME_SPACE;
use super::timescale::Timescale;
use crate::sim::capture::CaptureError;

// These bound the memory that names take.
const MAX_NAME_CHARS: usize = 200;
const MAX_SCOPE_DEPTH: usize = 32;

/// The scope that this crate's simulator writes.
const OWN_SCOPE: &str = "ht1628";
/// Parts of the `$version` that logic simulators write.
const SIMULATORS: [&str; 7] = ["icarus", "verilat", "ghdl", "modelsim", "questa", "vcs", "vivado"];

/// One name of a one-bit channel.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) id: IdCode,
    pub(crate) name: String,
    /// The name after its scopes, as in `tb.host.clk`.
    pub(crate) path: String,
}

#[derive(Debug)]
pub(crate) struct Header {
    pub(crate) timescale: Timescale,
    pub(crate) sample_rate_hz: Option<u64>,
    /// A simulator wrote the file, so its edges were never sampled.
    pub(crate) is_exact: bool,
}

impl Header {
    /// Hands each variable to `declare`, as a file may have more than are worth keeping.
    pub(super) fn read(
        parser: &mut Parser<impl BufRead>,
        mut declare: impl FnMut(Variable) -> Result<(), CaptureError>,
    ) -> Result<Self, CaptureError> {
        let (mut timescale, mut sample_rate_hz, mut is_exact) = (None, None, false);
        let mut scopes = Scopes::default();
        let mut is_vcd = false;
        loop {
            let command = match parser.next().transpose() {
                Ok(Some(command)) => Ok(command),
                Ok(None) => Err(CaptureError::syntax(parser.line(), "the header is cut short")),
                Err(error) => Err(CaptureError::from_parser(error, parser.line())),
            };
            match command {
                Err(CaptureError::Syntax { .. }) if !is_vcd => return Err(CaptureError::NotVcd),
                Err(error) => return Err(error),
                Ok(Command::Enddefinitions) => break,
                Ok(Command::Timescale(count, unit)) => {
                    timescale = Timescale::new(count, unit).or(timescale);
                }
                Ok(Command::Comment(text)) => {
                    sample_rate_hz = sigrok_sample_rate_hz(&text).or(sample_rate_hz);
                }
                Ok(Command::Version(text)) => {
                    let text = text.to_ascii_lowercase();
                    is_exact |= SIMULATORS.iter().any(|name| text.contains(name));
                }
                Ok(Command::ScopeDef(_, name)) => {
                    is_exact |= name == OWN_SCOPE;
                    scopes.enter(&name);
                }
                Ok(Command::Upscope) => scopes.leave(),
                Ok(Command::VarDef(_, 1, id, name, _)) => declare(scopes.variable(id, &name))?,
                Ok(Command::Timestamp(_)) => {
                    return Err(CaptureError::syntax(parser.line(), "$enddefinitions is missing"));
                }
                Ok(_) => {}
            }
            is_vcd = true;
        }
        let timescale = timescale.ok_or(CaptureError::NoTimescale)?;
        Ok(Self { timescale, sample_rate_hz, is_exact })
    }
}

#[derive(Default)]
struct Scopes {
    /// The outermost ones.
    names: Vec<String>,
    depth: usize,
}

impl Scopes {
    fn enter(&mut self, name: &str) {
        if self.depth < MAX_SCOPE_DEPTH {
            self.names.push(readable(name) + ".");
        }
        self.depth = self.depth.saturating_add(1);
    }

    fn leave(&mut self) {
        self.depth = self.depth.saturating_sub(1);
        self.names.truncate(self.depth);
    }

    fn variable(&self, id: IdCode, name: &str) -> Variable {
        let name = readable(name);
        Variable { id, path: self.names.concat() + &name, name }
    }
}

fn readable(name: &str) -> String {
    name.chars().take(MAX_NAME_CHARS).map(|c| if c == NAME_SPACE { ' ' } else { c }).collect()
}

/// From "Acquisition with 3/8 channels at 24 MHz". The timescale is often finer than that.
fn sigrok_sample_rate_hz(comment: &str) -> Option<u64> {
    let mut words = comment.split_whitespace().skip_while(|&word| word != "channels").skip(2);
    let rate: f64 = words.next()?.parse().ok()?;
    let unit_hz = match words.next()? {
        "Hz" => 1.0,
        "kHz" => 1e3,
        "MHz" => 1e6,
        "GHz" => 1e9,
        _ => return None,
    };
    Some((rate * unit_hz).round() as u64).filter(|&hz| hz > 0)
}
