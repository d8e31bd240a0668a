use std::io::{self, Write};
use std::vec::Vec;

use crate::sim::chip::Line;

/// Every edge since the start or the last `restart`, kept for writing as a VCD.
#[derive(Clone, Debug)]
pub(super) struct Waveform {
    edges: Vec<(u64, Line, bool)>,
    levels: [bool; 3],
}

impl Waveform {
    /// `levels` are those of STB, CLK and DIO, in that order.
    pub(super) fn new(levels: [bool; 3], now_ns: u64) -> Self {
        let lines = [Line::Stb, Line::Clk, Line::Dio].into_iter().zip(levels);
        Self { edges: lines.map(|(line, high)| (now_ns, line, high)).collect(), levels }
    }

    pub(super) fn record(&mut self, line: Line, high: bool, now_ns: u64) {
        *line.pick(self.levels.each_mut()) = high;
        self.edges.push((now_ns, line, high));
    }

    pub(super) fn restart(&mut self, now_ns: u64) {
        *self = Self::new(self.levels, now_ns);
    }

    pub(super) fn restart_if_over(&mut self, max_edges: usize, now_ns: u64) {
        if self.edges.len() > max_edges {
            self.restart(now_ns);
        }
    }

    pub(super) fn write_vcd(&self, now_ns: u64, output: impl Write) -> io::Result<()> {
        let mut vcd = vcd::Writer::new(io::BufWriter::new(output));
        vcd.timescale(1, vcd::TimescaleUnit::NS)?;
        vcd.add_module("ht1628")?;
        let ids = [vcd.add_wire(1, "STB")?, vcd.add_wire(1, "CLK")?, vcd.add_wire(1, "DIO")?];
        vcd.upscope()?;
        vcd.enddefinitions()?;
        let mut written_ns = None;
        for &(at_ns, line, high) in &self.edges {
            if written_ns.replace(at_ns) != Some(at_ns) {
                vcd.timestamp(at_ns)?;
            }
            vcd.change_scalar(line.pick(ids), high)?;
        }
        // Viewers show a change only if some time follows it.
        vcd.timestamp(now_ns.saturating_add(1))?;
        vcd.flush()
    }
}
