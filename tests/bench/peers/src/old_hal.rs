//! The simulator's pins as the embedded-hal 0.2 parts that the peers need.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::{delay::DelayNs, digital};
use embedded_hal_02::blocking::delay::DelayUs;
use embedded_hal_02::digital::v2::{InputPin, OutputPin};
use ht1628::sim::{self, Simulator};

/// Also learns the shortest time between two falling edges.
pub struct Pin<P> {
    pin: RefCell<P>,
    sim: Simulator,
    fell_ns: Option<u64>,
    pub shortest_period_ns: Rc<Cell<u64>>,
}

impl<P> Pin<P> {
    fn new(pin: P, sim: &Simulator) -> Self {
        let shortest_period_ns = Rc::new(Cell::new(u64::MAX));
        Self { pin: pin.into(), sim: sim.clone(), fell_ns: None, shortest_period_ns }
    }
}

impl<P: digital::OutputPin<Error = Infallible>> OutputPin for Pin<P> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        let now_ns = self.sim.now_ns();
        if let Some(fell_ns) = self.fell_ns.replace(now_ns) {
            self.shortest_period_ns.set(self.shortest_period_ns.get().min(now_ns - fell_ns));
        }
        self.pin.get_mut().set_low()
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.pin.get_mut().set_high()
    }
}

impl<P: digital::InputPin<Error = Infallible>> InputPin for Pin<P> {
    type Error = Infallible;

    fn is_high(&self) -> Result<bool, Infallible> {
        self.pin.borrow_mut().is_high()
    }

    fn is_low(&self) -> Result<bool, Infallible> {
        self.pin.borrow_mut().is_low()
    }
}

pub struct Delay(sim::Delay);

impl DelayUs<u32> for Delay {
    fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us);
    }
}

pub fn pins(sim: &Simulator) -> (Pin<sim::Pin>, Pin<sim::Pin>, Pin<sim::OpenDrainPin>, Delay) {
    let (stb, clk, dio, delay) = sim.pins();
    (Pin::new(stb, sim), Pin::new(clk, sim), Pin::new(dio, sim), Delay(delay))
}
