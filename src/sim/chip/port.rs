//! A chip's serial port. It turns edges into bytes, and checks their timing.

use std::collections::VecDeque;
use std::vec::Vec;

use super::violation::Shortfall;
use super::{Deafness, Record, Rule, State, Transfer, Trust, Violation};

const POWER_UP_NS: u64 = 200_000_000;
pub(crate) const CLK_PERIOD_NS: u64 = 1_000;
pub(crate) const SETUP_AND_HOLD_NS: u64 = 100;
pub(crate) const STB_GAP_NS: u64 = 1_000;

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

/// The shortest CLK pulse and the shortest wait before a reply, each with the margin added. The
/// real times were certainly below these values. The limits for these two times differ between
/// chips.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortest {
    pub(crate) clk_pulse_ns: u64,
    pub(crate) twait_ns: u64,
}

#[derive(Debug)]
struct OpenTransfer {
    transfer: Transfer,
    shifted: u8,
    bits: u8,
    clk_rose_ns: Option<u64>,
    /// The host sent the last bit, so it must keep DIO steady for the hold time.
    holding: bool,
}

impl OpenTransfer {
    fn is_replying(&self) -> bool {
        self.transfer.command().is_some_and(|command| command.is_read())
    }
}

#[derive(Debug)]
pub(crate) struct Port {
    pub(crate) state: State,
    pub(crate) deafness: Option<Deafness>,
    pub(crate) records: VecDeque<Record>,
    /// The largest possible error in a measured time. A time is reported as too short only if this
    /// error cannot explain it.
    pub(crate) margin_ns: u64,
    pub(crate) shortest: Shortest,
    /// When the power came on. The first command is checked against this time, and clears it.
    powered_ns: Option<u64>,
    open: Option<OpenTransfer>,
    /// How far the latest transfer can be trusted.
    trust: Trust,
    dio: bool,
    /// The level of DOUT, if the capture has it as a separate line.
    dout: Option<bool>,
    stb_rose_ns: Option<u64>,
    clk_fell_ns: Option<u64>,
    dio_changed_ns: Option<u64>,
    reported: Vec<Rule>,
}

impl Port {
    pub(crate) fn new(state: State, powered_ns: Option<u64>, margin_ns: u64) -> Self {
        Self {
            state,
            deafness: None,
            records: VecDeque::new(),
            margin_ns,
            shortest: Shortest { clk_pulse_ns: u64::MAX, twait_ns: u64::MAX },
            powered_ns,
            open: None,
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
            (Line::Stb, false) => self.open_transfer(Trust::Whole, now_ns),
            (Line::Stb, true) => self.close_transfer(now_ns),
            (Line::Clk, false) => self.clk_falls(now_ns),
            (Line::Clk, true) => self.clk_rises(now_ns),
            (Line::Dio, _) => self.dio_changes(high, now_ns),
        }
    }

    pub(crate) fn is_selected(&self) -> bool {
        self.open.is_some()
    }

    /// During a key reply, the bit that is read at the next rising edge of CLK: the index of its
    /// byte, and its mask.
    pub(crate) fn reply_bit(&self) -> Option<(usize, u8)> {
        let open = self.open.as_ref().filter(|open| open.is_replying())?;
        Some((open.transfer.data_len(), 1 << open.bits))
    }

    /// Ends a transfer that is still open at the end of a capture.
    pub(crate) fn cut(&mut self, now_ns: u64) {
        if let Some(open) = self.open.take() {
            self.log(open.transfer.cut_at(now_ns));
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
        let bound_ns = measured_ns.saturating_add(self.margin_ns);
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

    pub(crate) fn open_transfer(&mut self, trust: Trust, now_ns: u64) {
        self.trust = trust;
        self.reported.clear();
        self.check(Rule::StbHigh, self.stb_rose_ns, STB_GAP_NS, now_ns);
        let transfer = Transfer::new(self.state.model(), now_ns, trust == Trust::MayBeCut);
        self.open =
            Some(OpenTransfer { transfer, shifted: 0, bits: 0, clk_rose_ns: None, holding: false });
    }

    fn close_transfer(&mut self, now_ns: u64) {
        self.stb_rose_ns = Some(now_ns);
        let Some(open) = self.open.take() else { return };
        self.check(Rule::ClkToStb, open.clk_rose_ns, STB_GAP_NS, now_ns);
        let reply_bytes = self.state.model().datasheet().reply_bytes();
        if open.bits != 0 {
            self.report(Rule::PartialByte, None, now_ns);
        } else if open.is_replying() && reply_bytes > 0 && open.transfer.data_len() > reply_bytes {
            self.report(Rule::ReplyLength, None, now_ns);
        }
        self.log(open.transfer.ended_at(now_ns));
    }

    fn log(&mut self, transfer: Transfer) {
        if transfer.command().is_some() {
            self.records.push_back(Record::Transfer(transfer));
        }
    }

    fn clk_falls(&mut self, now_ns: u64) {
        self.clk_fell_ns = Some(now_ns);
        let rose_ns = self.open.as_ref().and_then(|open| open.clk_rose_ns);
        let datasheet = self.state.model().datasheet();
        self.check(Rule::ClkHigh, rose_ns, datasheet.clk_pulse_ns, now_ns);
        if self.reply_bit() == Some((0, 1)) {
            self.check(Rule::Twait, rose_ns, datasheet.twait_ns, now_ns);
        }
    }

    fn clk_rises(&mut self, now_ns: u64) {
        let Some(mut open) = self.open.take() else { return };
        let pulse_ns = self.state.model().datasheet().clk_pulse_ns;
        self.check(Rule::ClkLow, self.clk_fell_ns, pulse_ns, now_ns);
        self.check(Rule::ClkPeriod, open.clk_rose_ns.replace(now_ns), CLK_PERIOD_NS, now_ns);
        open.holding = !open.is_replying();
        if open.holding {
            self.check(Rule::DioSetup, self.dio_changed_ns, SETUP_AND_HOLD_NS, now_ns);
        }
        let high = self.dout.filter(|_| open.is_replying()).unwrap_or(self.dio);
        open.shifted = open.shifted >> 1 | u8::from(high) << 7;
        open.bits = (open.bits + 1) % 8;
        if open.bits == 0 && self.trust != Trust::TimingOnly {
            self.take_byte(&mut open.transfer, open.shifted, now_ns);
        }
        self.open = Some(open);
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
        let latched_ns = self.open.as_ref().filter(|it| it.holding).and_then(|it| it.clk_rose_ns);
        self.check(Rule::DioHold, latched_ns, SETUP_AND_HOLD_NS, now_ns);
    }
}
