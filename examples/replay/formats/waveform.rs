//! Writes the levels of some channels as a VCD.

use std::io::{self, Write};

use vcd::{IdCode, TimescaleUnit, Writer};

use super::Problem;

pub const MAX_CHANNELS: usize = 1_024;
pub const PS_PER_SECOND: u64 = 1_000_000_000_000;
const MAX_NAME_CHARS: usize = 100;

/// A time, and the power of ten that it is known to.
#[derive(Clone, Copy, Debug)]
pub struct Time {
    pub ps: i128,
    pub unit_ps: u64,
}

impl Time {
    pub fn of_sample(index: u64, rate_hz: u64) -> Self {
        let ns = i128::from(index) * 1_000_000_000 / i128::from(rate_hz);
        Self { ps: 1_000 * ns, unit_ps: 1_000 }
    }
}

pub struct Waveform<W: Write> {
    vcd: Writer<W>,
    channels: Vec<(IdCode, Option<bool>)>,
    unit_ps: u64,
    written_ps: Option<i128>,
}

impl<W: Write> Waveform<W> {
    pub fn new(output: W, names: &[String], rate_hz: Option<u64>) -> Result<Self, Problem> {
        if names.len() > MAX_CHANNELS {
            return Err(too_many_channels());
        }
        let mut vcd = Writer::new(output);
        if let Some(hz) = rate_hz {
            // The words in which sigrok gives the rate.
            vcd.comment(&format!("Acquisition with {0}/{0} channels at {hz} Hz", names.len()))?;
        }
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module("capture")?;
        let channels = names.iter().map(|name| Ok((vcd.add_wire(1, &vcd_name(name))?, None)));
        let channels = channels.collect::<io::Result<_>>()?;
        vcd.upscope()?;
        vcd.enddefinitions()?;
        Ok(Self { vcd, channels, unit_ps: 1_000, written_ps: None })
    }

    pub fn set(&mut self, channel: usize, high: bool, time: Time) -> Result<(), Problem> {
        let (id, level) = &mut self.channels[channel];
        if level.replace(high) != Some(high) {
            let id = *id;
            self.advance(time)?;
            self.vcd.change_scalar(id, high)?;
        }
        Ok(())
    }

    pub fn advance(&mut self, time: Time) -> Result<(), Problem> {
        if self.written_ps.replace(time.ps) == Some(time.ps) {
            return Ok(());
        }
        if std::mem::replace(&mut self.unit_ps, time.unit_ps) != time.unit_ps {
            let (count, unit) = match time.unit_ps {
                ..1_000_000 => (time.unit_ps, TimescaleUnit::PS),
                _ => (time.unit_ps / 1_000_000, TimescaleUnit::US),
            };
            self.vcd.timescale(count.try_into()?, unit)?;
        }
        let ticks = u64::try_from(time.ps / i128::from(time.unit_ps));
        let ticks = ticks.ok().filter(|_| u64::try_from(time.ps / 1_000).is_ok());
        Ok(self.vcd.timestamp(ticks.ok_or("its times are too large")?)?)
    }
}

pub fn too_many_channels() -> Problem {
    format!("it has more than {MAX_CHANNELS} channels: export only those of the chip").into()
}

/// A `$` would start a keyword.
fn vcd_name(name: &str) -> String {
    let safe = |c: char| if c == '$' || c.is_control() { '_' } else { c };
    let name: String = name.trim().chars().take(MAX_NAME_CHARS).map(safe).collect();
    if name.is_empty() { "unnamed".into() } else { name }
}
