//! What a capture says before its first sample.

use std::io::BufRead;
use std::string::String;
use std::vec::Vec;

use vcd::{Command, IdCode, Parser};

use super::CaptureError;
use super::tidy::NAME_SPACE;

const NS_PER_SECOND: u128 = 1_000_000_000;
const MAX_LISTED_CHANNELS: usize = 100;

#[derive(Debug)]
pub(super) struct Header {
    /// Of STB, CLK and DIO.
    pub(super) ids: [IdCode; 3],
    /// A tick lasts this fraction of a second.
    tick: (u128, u128),
    sample_period_ns: u64,
}

impl Header {
    pub(super) fn read(
        parser: &mut Parser<impl BufRead>,
        names: &[String; 3],
    ) -> Result<Self, CaptureError> {
        let mut channels = Channels { names, ids: [None; 3], found: Vec::new() };
        let (mut tick, mut sample_period_ns) = (None, 0);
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
                Ok(Command::Timescale(count @ 1.., unit)) => {
                    tick = Some((count.into(), unit.divisor().into()));
                }
                Ok(Command::Comment(text)) => {
                    sample_period_ns = sigrok_sample_period_ns(&text).unwrap_or(sample_period_ns);
                }
                Ok(Command::VarDef(_, 1, id, name, _)) => channels.add(id, &name)?,
                Ok(Command::Timestamp(_)) => {
                    return Err(CaptureError::syntax(parser.line(), "$enddefinitions is missing"));
                }
                Ok(_) => {}
            }
            is_vcd = true;
        }
        let tick = tick.ok_or(CaptureError::NoTimescale)?;
        Ok(Self { ids: channels.finish()?, tick, sample_period_ns })
    }

    /// `None` after some 584 years.
    pub(super) fn to_ns(&self, ticks: u64) -> Option<u64> {
        let (count, per_second) = self.tick;
        (u128::from(ticks) * count * NS_PER_SECOND / per_second).try_into().ok()
    }

    /// How far apart two edges can be and still look simultaneous.
    pub(super) fn resolution_ns(&self) -> u64 {
        self.to_ns(1).unwrap_or(u64::MAX).max(self.sample_period_ns).max(1)
    }
}

struct Channels<'a> {
    names: &'a [String; 3],
    ids: [Option<IdCode>; 3],
    found: Vec<String>,
}

impl Channels<'_> {
    fn add(&mut self, id: IdCode, name: &str) -> Result<(), CaptureError> {
        let name = name.replace(NAME_SPACE, " ");
        for (wanted, slot) in self.names.iter().zip(&mut self.ids) {
            // A one-bit slice of a vector answers to the vector's name too.
            let names = [name.as_str(), name.split(" [").next().unwrap_or_default()];
            let is_wanted = names.iter().any(|name| name.eq_ignore_ascii_case(wanted));
            if is_wanted && slot.replace(id).is_some_and(|earlier| earlier != id) {
                return Err(CaptureError::AmbiguousChannel(wanted.clone()));
            }
        }
        if self.found.len() < MAX_LISTED_CHANNELS {
            self.found.push(name);
        }
        Ok(())
    }

    fn finish(self) -> Result<[IdCode; 3], CaptureError> {
        let mut ids = [IdCode::FIRST; 3];
        for ((name, found), id) in self.names.iter().zip(self.ids).zip(&mut ids) {
            let Some(found) = found else {
                return Err(CaptureError::NoSuchChannel { name: name.clone(), found: self.found });
            };
            if self.ids.iter().filter(|&&other| other == Some(found)).count() > 1 {
                return Err(CaptureError::ChannelUsedTwice(name.clone()));
            }
            *id = found;
        }
        Ok(ids)
    }
}

/// From "Acquisition with 3/8 channels at 24 MHz". The timescale is often finer than that.
fn sigrok_sample_period_ns(comment: &str) -> Option<u64> {
    let mut words = comment.split_whitespace().skip_while(|&word| word != "channels").skip(2);
    let rate: f64 = words.next()?.parse().ok()?;
    let ns_at_one = match words.next()? {
        "Hz" => 1e9,
        "kHz" => 1e6,
        "MHz" => 1e3,
        "GHz" => 1.0,
        _ => return None,
    };
    (rate > 0.0).then(|| (ns_at_one / rate).ceil() as u64)
}
