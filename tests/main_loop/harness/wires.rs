//! A connector between the MCU and a simulated chip. Each of its wires opens and closes at planned
//! moments, which may fall inside a transfer.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, ErrorKind, InputPin, OutputPin};
use embedded_hal::spi::{self, SpiBus};
use ht1628::Key;
use ht1628::sim::Simulator;

pub const MS: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wire {
    Stb,
    Clk,
    Dio,
    Power,
}

pub const WHOLE_PLUG: [Wire; 4] = [Wire::Stb, Wire::Clk, Wire::Dio, Wire::Power];

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Open(Wire),
    Close(Wire),
    Finger(Key, bool),
}

/// How the panel and the MCU behave while wires are open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Circuit {
    /// How long the chip lives on without power.
    pub capacitor_ns: u64,
    /// The panel has DIO's only pull-up, so the MCU reads 0 without the panel.
    pub has_the_pull_up: bool,
    /// An open input of the chip keeps its level. Otherwise it goes high.
    pub has_floating_inputs: bool,
    /// The pins are on an I/O expander on the panel, and return errors while it has no power.
    pub has_expander: bool,
}

struct State {
    sim: Simulator,
    circuit: Circuit,
    plan: VecDeque<(u64, Change)>,
    is_open: [bool; 4],
    host_is_high: [bool; 3],
    dies_at_ns: Option<u64>,
    is_dead: bool,
    has_been_read_dead: bool,
    unseen_resets: u32,
}

impl State {
    fn advance_to(&mut self, end_ns: u64) {
        loop {
            let next_change_ns = self.plan.front().map(|(ns, _)| *ns);
            let due_ns = next_change_ns.into_iter().chain(self.dies_at_ns).min();
            let Some(due_ns) = due_ns.filter(|&ns| ns <= end_ns) else { break };
            self.wait_until(due_ns);
            if self.dies_at_ns.take_if(|ns| *ns == due_ns).is_some() {
                (self.is_dead, self.has_been_read_dead) = (true, false);
                self.sim.unplug();
            } else {
                let (_, change) = self.plan.pop_front().unwrap();
                self.apply(change);
            }
        }
        self.wait_until(end_ns);
    }

    fn wait_until(&self, ns: u64) {
        let wait_ns = ns.saturating_sub(self.sim.now_ns());
        self.sim.pins().3.delay_ns(wait_ns.try_into().unwrap());
    }

    fn apply(&mut self, change: Change) {
        match change {
            Change::Finger(key, true) => self.sim.press(key).unwrap(),
            Change::Finger(key, false) => self.sim.release(key).unwrap(),
            Change::Open(wire) | Change::Close(wire) => {
                self.is_open[wire as usize] = matches!(change, Change::Open(_));
                if wire == Wire::Power { self.follow_power() } else { self.drive(wire) }
            }
        }
    }

    fn follow_power(&mut self) {
        let is_open = self.is_open[Wire::Power as usize];
        self.dies_at_ns = is_open.then(|| self.sim.now_ns() + self.circuit.capacitor_ns);
        if !is_open && std::mem::take(&mut self.is_dead) {
            self.unseen_resets += u32::from(!self.has_been_read_dead);
            self.sim.power_cycle();
        }
    }

    /// Gives the chip's side of a wire its level.
    fn drive(&self, wire: Wire) {
        let is_open = self.is_open[wire as usize];
        if is_open && self.circuit.has_floating_inputs {
            return;
        }
        let level = (is_open || self.host_is_high[wire as usize]).into();
        let (mut stb, mut clk, mut dio, _) = self.sim.pins();
        let Ok(()) = match wire {
            Wire::Stb => stb.set_state(level),
            Wire::Clk => clk.set_state(level),
            _ => dio.set_state(level),
        };
    }

    fn check_expander(&mut self) -> Result<(), ErrorKind> {
        let has_failed = self.is_dead && self.circuit.has_expander;
        self.has_been_read_dead |= has_failed;
        if has_failed { Err(ErrorKind::Other) } else { Ok(()) }
    }

    fn read_dio(&mut self) -> bool {
        self.has_been_read_dead |= self.is_dead;
        if self.is_dead || self.is_open[Wire::Dio as usize] {
            self.host_is_high[Wire::Dio as usize] && !self.circuit.has_the_pull_up
        } else {
            self.sim.pins().2.is_high().unwrap()
        }
    }
}

/// The MCU's side. It is also its delay, and an SPI peripheral at 500 kHz.
#[derive(Clone)]
pub struct Connector(Rc<RefCell<State>>);

impl Connector {
    /// `plan` has the time of each change, in nanoseconds from power-on.
    pub fn new(sim: &Simulator, circuit: Circuit, mut plan: Vec<(u64, Change)>) -> Self {
        plan.sort_by_key(|(ns, _)| *ns);
        Self(Rc::new(RefCell::new(State {
            sim: sim.clone(),
            circuit,
            plan: plan.into(),
            is_open: [false; 4],
            host_is_high: [true; 3],
            dies_at_ns: None,
            is_dead: false,
            has_been_read_dead: false,
            unseen_resets: 0,
        })))
    }

    pub fn pin(&self, wire: Wire) -> Pin {
        Pin(self.clone(), wire)
    }

    pub fn advance_to(&self, ns: u64) {
        self.0.borrow_mut().advance_to(ns);
    }

    /// How many times the chip died and came back with no key read in between.
    pub fn unseen_resets(&self) -> u32 {
        self.0.borrow().unseen_resets
    }

    fn exchange(&mut self, sent: u8) -> Result<u8, ErrorKind> {
        let (mut clk, mut dio) = (self.pin(Wire::Clk), self.pin(Wire::Dio));
        (0..8).rev().try_fold(0, |received, bit| {
            clk.set_low()?;
            dio.set_state((sent >> bit & 1 != 0).into())?;
            self.delay_ns(1_000);
            let received = received << 1 | u8::from(dio.is_high()?);
            clk.set_high()?;
            self.delay_ns(1_000);
            Ok(received)
        })
    }
}

impl DelayNs for Connector {
    fn delay_ns(&mut self, ns: u32) {
        let now_ns = self.0.borrow().sim.now_ns();
        self.advance_to(now_ns + u64::from(ns));
    }
}

pub struct Pin(Connector, Wire);

impl digital::ErrorType for Pin {
    type Error = ErrorKind;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set_state(false.into())
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set_state(true.into())
    }

    fn set_state(&mut self, level: digital::PinState) -> Result<(), ErrorKind> {
        let mut state = self.0.0.borrow_mut();
        state.check_expander()?;
        state.host_is_high[self.1 as usize] = level.into();
        state.drive(self.1);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        let mut state = self.0.0.borrow_mut();
        state.check_expander()?;
        Ok(state.read_dio())
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|is_high| !is_high)
    }
}

impl spi::ErrorType for Connector {
    type Error = spi::ErrorKind;
}

/// Implements an `SpiBus` with the two operations that the driver uses.
macro_rules! spi_bus {
    ($trait:path $(, $async:ident)?) => {
        impl $trait for Connector {
            $($async)? fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
                SpiBus::transfer_in_place(self, &mut words.to_vec())
            }

            $($async)? fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
                for word in words {
                    *word = self.exchange(*word).map_err(|_| spi::ErrorKind::Other)?;
                }
                Ok(())
            }

            $($async)? fn flush(&mut self) -> Result<(), Self::Error> {
                Ok(())
            }

            $($async)? fn read(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
                unreachable!("the driver reads in place")
            }

            $($async)? fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), Self::Error> {
                unreachable!("the driver reads in place")
            }
        }
    };
}

spi_bus!(SpiBus);
spi_bus!(embedded_hal_async::spi::SpiBus, async);

impl embedded_hal_async::delay::DelayNs for Connector {
    async fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(self, ns);
    }
}
