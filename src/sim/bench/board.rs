//! The wires between a host and its chips. The board keeps the virtual time, and models DIO as an
//! open-drain line.

use std::vec::Vec;

use super::contacts::Contacts;
#[cfg(feature = "async")]
use super::waits::Waits;
use super::waveform::Waveform;
use crate::sim::chip::{Deafness, Line, Model, Port, Rule, State};

/// The longest time that a real chip takes to drive DIO after CLK falls. A simulated chip always
/// takes this long.
const OUTPUT_DELAY_NS: u64 = 300;

/// Why a chip starts again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reset {
    /// The firmware restarts too. So it knows that it must wait for power-up and send everything.
    WithHost,
    /// Only the chip restarts. The firmware keeps running.
    Alone,
}

/// One chip, with its STB and its keys.
#[derive(Debug)]
pub(super) struct Socket {
    pub(super) port: Port,
    pub(super) waveform: Waveform,
    pub(super) clocks: u64,
    pub(super) contacts: Contacts,
    plugged_in: bool,
    powered_ns: u64,
    deaf_ns: Option<u64>,
    /// The chip is unplugged, and DIO's pull-up went with it.
    pub(super) took_pull_up: bool,
    stb: bool,
    pulls_dio_low: bool,
    /// What `pulls_dio_low` becomes when the output delay ends.
    will_pull_dio_low: bool,
}

impl Socket {
    /// Makes the chip ignore commands for `deaf_ns` after each power-on. This applies to the latest
    /// power-on too.
    pub(super) fn set_deaf_ns(&mut self, deaf_ns: u64, now_ns: u64) {
        self.deaf_ns = Some(deaf_ns);
        let until_ns = self.powered_ns.saturating_add(deaf_ns);
        self.port.deafness = Some(Deafness::new(until_ns, self.port.state.clone()));
        if now_ns < until_ns {
            // A rig has already called `init`. The chip was deaf at that time, so undo what it
            // obeyed.
            self.port.state = State::at_power_on(self.port.state.model());
        }
    }

    fn power_on(&mut self, reset: Reset, dio: bool, now_ns: u64) {
        let model = self.port.state.model();
        // Firmware cannot see this kind of reset. So do not report it for failing to wait for
        // power-up, or for failing to set the chip up again.
        let is_unseen = reset == Reset::Alone && self.deaf_ns.is_some();
        let known = if is_unseen { State::unknown(model) } else { State::at_power_on(model) };
        let mut port = powered_port(model, dio, (!is_unseen).then_some(now_ns));
        port.deafness = self.deaf_ns.map(|ns| Deafness::new(now_ns.saturating_add(ns), known));
        port.records.append(&mut self.port.records);
        (self.port, self.powered_ns) = (port, now_ns);
    }

    fn edge(&mut self, line: Line, high: bool, now_ns: u64) {
        self.waveform.record(line, high, now_ns);
        self.clocks += u64::from(line == Line::Clk && high && !self.stb);
        if self.plugged_in {
            self.port.edge(line, high, now_ns);
        }
        self.contacts.follow_display(self.port.state.is_on(), now_ns);
        if line == Line::Clk && !high {
            self.will_pull_dio_low = self.plugged_in
                && self.port.state.model().datasheet().ks_lines > 0
                && self.port.reply_bit().is_some_and(|bit| !self.contacts.is_closed(bit, now_ns));
        }
    }

    fn release_dio(&mut self) {
        (self.pulls_dio_low, self.will_pull_dio_low) = (false, false);
    }
}

/// If `wait_from_ns` is given, a first command within the power-up time after it is a violation.
fn powered_port(model: Model, dio: bool, wait_from_ns: Option<u64>) -> Port {
    let mut port = Port::new(State::at_power_on(model), wait_from_ns, 1);
    port.find_dio(dio);
    port
}

#[derive(Debug)]
pub(super) struct Board {
    pub(super) sockets: Vec<Socket>,
    pub(super) now_ns: u64,
    #[cfg(feature = "async")]
    pub(super) waits: Waits,
    pub(super) rise_time_ns: u64,
    clk: bool,
    clk_fell_ns: Option<u64>,
    outputs_due_ns: Option<u64>,
    host_pulls_dio_low: bool,
    dio: bool,
    /// When DIO was released, if the pull-up is still raising it.
    dio_released_ns: Option<u64>,
}

impl Board {
    pub(super) fn new() -> Self {
        Self {
            sockets: Vec::new(),
            now_ns: 0,
            #[cfg(feature = "async")]
            waits: Waits::default(),
            rise_time_ns: 0,
            clk: true,
            clk_fell_ns: None,
            outputs_due_ns: None,
            host_pulls_dio_low: false,
            dio: true,
            dio_released_ns: None,
        }
    }

    /// Adds a chip that has just been given power, and returns its index.
    pub(super) fn plug(&mut self, model: Model) -> usize {
        self.sockets.push(Socket {
            port: powered_port(model, self.dio, Some(self.now_ns)),
            waveform: Waveform::new([true, self.clk, self.dio], self.now_ns),
            clocks: 0,
            contacts: Contacts::default(),
            plugged_in: true,
            powered_ns: self.now_ns,
            deaf_ns: None,
            took_pull_up: false,
            stb: true,
            pulls_dio_low: false,
            will_pull_dio_low: false,
        });
        self.sockets.len() - 1
    }

    /// Cuts a chip's power. If `plugged_in` is true, the power comes back at once.
    pub(super) fn reset(&mut self, chip: usize, reset: Reset, plugged_in: bool) {
        let (dio, now_ns) = (self.dio, self.now_ns);
        let socket = self.socket_mut(chip);
        socket.power_on(reset, dio, now_ns);
        socket.plugged_in = plugged_in;
        socket.took_pull_up &= !plugged_in;
        socket.release_dio();
        self.settle_dio();
    }

    #[expect(clippy::indexing_slicing, reason = "indices come from `plug`, and sockets stay")]
    pub(super) fn socket(&self, chip: usize) -> &Socket {
        &self.sockets[chip]
    }

    #[expect(clippy::indexing_slicing, reason = "indices come from `plug`, and sockets stay")]
    pub(super) fn socket_mut(&mut self, chip: usize) -> &mut Socket {
        &mut self.sockets[chip]
    }

    pub(super) fn set_stb(&mut self, chip: usize, high: bool) {
        let now_ns = self.now_ns;
        let socket = self.socket_mut(chip);
        if socket.stb != high {
            socket.stb = high;
            socket.edge(Line::Stb, high, now_ns);
            socket.release_dio();
            self.settle_dio();
        }
    }

    pub(super) fn set_clk(&mut self, high: bool) {
        if self.clk == high {
            return;
        }
        self.clk = high;
        if high {
            self.check_latch();
        } else {
            self.clk_fell_ns = Some(self.now_ns);
            self.outputs_due_ns = Some(self.now_ns.saturating_add(OUTPUT_DELAY_NS));
        }
        self.broadcast(Line::Clk, high);
    }

    pub(super) fn set_dio(&mut self, high: bool) {
        self.host_pulls_dio_low = !high;
        self.settle_dio();
    }

    pub(super) fn sample_dio(&mut self) -> bool {
        for Socket { port, .. } in &mut self.sockets {
            if port.reply_bit().is_some() {
                port.check(Rule::SampledEarly, self.clk_fell_ns, OUTPUT_DELAY_NS, self.now_ns);
                port.check(Rule::DioRising, self.dio_released_ns, self.rise_time_ns, self.now_ns);
            }
        }
        self.dio
    }

    pub(super) fn advance(&mut self, ns: u64) {
        let end_ns = self.now_ns.saturating_add(ns);
        while let Some(due_ns) = self.next_due_ns().filter(|&due_ns| due_ns <= end_ns) {
            self.now_ns = self.now_ns.max(due_ns);
            if self.outputs_due_ns.take_if(|outputs_ns| *outputs_ns == due_ns).is_some() {
                for socket in &mut self.sockets {
                    socket.pulls_dio_low = socket.will_pull_dio_low;
                }
            }
            self.settle_dio();
        }
        self.now_ns = end_ns;
    }

    fn next_due_ns(&self) -> Option<u64> {
        self.outputs_due_ns.into_iter().chain(self.dio_risen_ns()).min()
    }

    fn dio_risen_ns(&self) -> Option<u64> {
        self.dio_released_ns.map(|released_ns| released_ns.saturating_add(self.rise_time_ns))
    }

    /// Checks the rules at a rising edge of CLK that depend on who drives DIO. A capture does not
    /// show that, so these checks are not in `Port`.
    fn check_latch(&mut self) {
        for Socket { port, .. } in &mut self.sockets {
            if port.reply_bit().is_some() {
                if self.host_pulls_dio_low {
                    port.report(Rule::DioHeld, None, self.now_ns);
                }
            } else if port.is_selected() {
                port.check(Rule::DioRising, self.dio_released_ns, self.rise_time_ns, self.now_ns);
            }
        }
    }

    fn settle_dio(&mut self) {
        let keeps_dio_low = |socket: &Socket| socket.pulls_dio_low || socket.took_pull_up;
        let pulled = self.host_pulls_dio_low || self.sockets.iter().any(keeps_dio_low);
        let is_rising = !pulled && !self.dio;
        self.dio_released_ns = is_rising.then(|| self.dio_released_ns.unwrap_or(self.now_ns));
        let high = !pulled && self.dio_risen_ns().is_none_or(|risen_ns| risen_ns <= self.now_ns);
        if high != self.dio {
            (self.dio, self.dio_released_ns) = (high, None);
            self.broadcast(Line::Dio, high);
        }
    }

    fn broadcast(&mut self, line: Line, high: bool) {
        for socket in &mut self.sockets {
            socket.edge(line, high, self.now_ns);
        }
    }
}
