//! A chip's serial port: from edges to bytes, with the timing checks.

use std::collections::VecDeque;
use std::vec::Vec;

use super::violation::Shortfall;
use super::{Deafness, Record, Rule, State, Transfer, Trust, Violation};

const POWER_UP_NS: u64 = 200_000_000;
const CLK_PERIOD_NS: u64 = 1_000;
const SETUP_AND_HOLD_NS: u64 = 100;
const STB_GAP_NS: u64 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Stb,
    Clk,
    Dio,
}

impl Line {
    pub(crate) fn pick<T>(self, [stb, clk, dio]: [T; 3]) -> T {
        match self {
            Self::Stb => stb,
            Self::Clk => clk,
            Self::Dio => dio,
        }
    }
}

/// Bounds that the shortest times were certainly below, for the limits that differ between chips.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortest {
    pub(crate) clk_pulse_ns: u64,
    pub(crate) twait_ns: u64,
}

#[derive(Debug)]
struct OpenFrame {
    transfer: Transfer,
    shifted: u8,
    bits: u8,
    clk_rose_ns: Option<u64>,
    /// The last bit latched was the host's, so its hold time applies.
    holding: bool,
}

impl OpenFrame {
    fn is_replying(&self) -> bool {
        self.transfer.command().is_some_and(|command| command.is_read())
    }
}

#[derive(Debug)]
pub(crate) struct Port {
    pub(crate) state: State,
    pub(crate) deafness: Option<Deafness>,
    pub(crate) records: VecDeque<Record>,
    /// How well edges are timed. A limit is broken only if no rounding can explain the shortfall.
    pub(crate) resolution_ns: u64,
    pub(crate) shortest: Shortest,
    /// Taken by the first command.
    powered_ns: Option<u64>,
    frame: Option<OpenFrame>,
    /// Of the latest frame.
    trust: Trust,
    dio: bool,
    /// The level of a separate DOUT.
    dout: Option<bool>,
    stb_rose_ns: Option<u64>,
    clk_fell_ns: Option<u64>,
    dio_changed_ns: Option<u64>,
    reported: Vec<Rule>,
}

impl Port {
    pub(crate) fn new(state: State, powered_ns: Option<u64>, resolution_ns: u64) -> Self {
        Self {
            state,
            deafness: None,
            records: VecDeque::new(),
            resolution_ns,
            shortest: Shortest { clk_pulse_ns: u64::MAX, twait_ns: u64::MAX },
            powered_ns,
            frame: None,
            trust: Trust::Whole,
            dio: true,
            dout: None,
            stb_rose_ns: None,
            clk_fell_ns: None,
            dio_changed_ns: None,
            reported: Vec::new(),
        }
    }

    /// Sets DIO's level without an edge.
    pub(crate) fn find_dio(&mut self, high: bool) {
        self.dio = high;
    }

    pub(crate) fn set_dout(&mut self, high: bool) {
        self.dout = Some(high);
    }

    pub(crate) fn edge(&mut self, line: Line, high: bool, now_ns: u64) {
        match (line, high) {
            (Line::Stb, false) => self.open_frame(Trust::Whole, now_ns),
            (Line::Stb, true) => self.close_frame(now_ns),
            (Line::Clk, false) => self.clk_falls(now_ns),
            (Line::Clk, true) => self.clk_rises(now_ns),
            (Line::Dio, _) => self.dio_changes(high, now_ns),
        }
    }

    pub(crate) fn is_selected(&self) -> bool {
        self.frame.is_some()
    }

    /// In a key reply, the byte and the mask of the bit that the next rising clock carries.
    pub(crate) fn reply_bit(&self) -> Option<(usize, u8)> {
        let frame = self.frame.as_ref().filter(|frame| frame.is_replying())?;
        Some((frame.transfer.data_len(), 1 << frame.bits))
    }

    /// Ends a frame that a capture cuts short.
    pub(crate) fn cut(&mut self, now_ns: u64) {
        if let Some(frame) = self.frame.take() {
            self.log(frame.transfer.ended_at(now_ns));
            self.records.push_back(Record::CutAtEnd);
        }
    }

    pub(crate) fn report(&mut self, rule: Rule, shortfall: Option<Shortfall>, at_ns: u64) {
        if self.trust.proves(rule) && !self.reported.contains(&rule) {
            self.reported.push(rule);
            self.records.push_back(Record::Violation(Violation { at_ns, rule, shortfall }));
        }
    }

    /// Reports `rule` unless `limit_ns` have passed since `since_ns`.
    pub(crate) fn check(&mut self, rule: Rule, since_ns: Option<u64>, limit_ns: u64, now_ns: u64) {
        let Some(measured_ns) = since_ns.map(|since_ns| now_ns.saturating_sub(since_ns)) else {
            return;
        };
        let bound_ns = measured_ns.saturating_add(self.resolution_ns);
        let Shortest { clk_pulse_ns, twait_ns } = &mut self.shortest;
        match rule {
            Rule::ClkLow | Rule::ClkHigh => *clk_pulse_ns = bound_ns.min(*clk_pulse_ns),
            Rule::Twait if self.trust.proves(rule) => *twait_ns = bound_ns.min(*twait_ns),
            _ => {}
        }
        if bound_ns <= limit_ns {
            self.report(rule, Some(Shortfall { measured_ns, limit_ns }), now_ns);
        }
    }

    pub(crate) fn open_frame(&mut self, trust: Trust, now_ns: u64) {
        self.trust = trust;
        self.reported.clear();
        self.check(Rule::StbHigh, self.stb_rose_ns, STB_GAP_NS, now_ns);
        let transfer = Transfer::new(self.state.model(), now_ns, trust == Trust::MayBeCut);
        self.frame =
            Some(OpenFrame { transfer, shifted: 0, bits: 0, clk_rose_ns: None, holding: false });
    }

    fn close_frame(&mut self, now_ns: u64) {
        self.stb_rose_ns = Some(now_ns);
        let Some(frame) = self.frame.take() else { return };
        self.check(Rule::ClkToStb, frame.clk_rose_ns, STB_GAP_NS, now_ns);
        let reply_bytes = self.state.model().datasheet().reply_bytes();
        if frame.bits != 0 {
            self.report(Rule::PartialByte, None, now_ns);
        } else if frame.is_replying() && reply_bytes > 0 && frame.transfer.data_len() > reply_bytes
        {
            self.report(Rule::ReplyLength, None, now_ns);
        }
        self.log(frame.transfer.ended_at(now_ns));
    }

    fn log(&mut self, transfer: Transfer) {
        if transfer.command().is_some() {
            self.records.push_back(Record::Transfer(transfer));
        }
    }

    fn clk_falls(&mut self, now_ns: u64) {
        self.clk_fell_ns = Some(now_ns);
        let rose_ns = self.frame.as_ref().and_then(|frame| frame.clk_rose_ns);
        let datasheet = self.state.model().datasheet();
        self.check(Rule::ClkHigh, rose_ns, datasheet.clk_pulse_ns, now_ns);
        if self.reply_bit() == Some((0, 1)) {
            self.check(Rule::Twait, rose_ns, datasheet.twait_ns, now_ns);
        }
    }

    fn clk_rises(&mut self, now_ns: u64) {
        let Some(mut frame) = self.frame.take() else { return };
        let pulse_ns = self.state.model().datasheet().clk_pulse_ns;
        self.check(Rule::ClkLow, self.clk_fell_ns, pulse_ns, now_ns);
        self.check(Rule::ClkPeriod, frame.clk_rose_ns.replace(now_ns), CLK_PERIOD_NS, now_ns);
        frame.holding = !frame.is_replying();
        if frame.holding {
            self.check(Rule::DioSetup, self.dio_changed_ns, SETUP_AND_HOLD_NS, now_ns);
        }
        let high = self.dout.filter(|_| frame.is_replying()).unwrap_or(self.dio);
        frame.shifted = frame.shifted >> 1 | u8::from(high) << 7;
        frame.bits = (frame.bits + 1) % 8;
        if frame.bits == 0 && self.trust != Trust::TimingOnly {
            self.take_byte(&mut frame.transfer, frame.shifted, now_ns);
        }
        self.frame = Some(frame);
    }

    fn take_byte(&mut self, transfer: &mut Transfer, byte: u8, now_ns: u64) {
        let (command, index) = (transfer.command(), transfer.data_len());
        transfer.push(byte);
        let powered_ns = self.powered_ns.take();
        self.check(Rule::PowerUp, powered_ns, POWER_UP_NS, transfer.at_ns());
        let obey = |state: &mut State| match (command, transfer.command()) {
            (None, Some(command)) => state.command(command),
            (Some(command), _) if !command.is_read() => state.data(command, index, byte),
            _ => Ok(()),
        };
        let outcome = match &mut self.deafness {
            Some(deafness) => deafness.take(&mut self.state, transfer.at_ns(), obey),
            None => obey(&mut self.state),
        };
        if let Err(rule) = outcome {
            self.report(rule, None, now_ns);
        }
    }

    fn dio_changes(&mut self, high: bool, now_ns: u64) {
        (self.dio, self.dio_changed_ns) = (high, Some(now_ns));
        let latched_ns = self.frame.as_ref().filter(|f| f.holding).and_then(|f| f.clk_rose_ns);
        self.check(Rule::DioHold, latched_ns, SETUP_AND_HOLD_NS, now_ns);
    }
}
