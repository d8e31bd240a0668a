//! Pins that fail when a test tells them to. Each pin has its own error type.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::ops::Range;
use std::rc::Rc;

use embedded_hal::digital::{self, ErrorType, InputPin, OutputPin};
use ht1628::bus::{BitBang, PinError};
use ht1628::chip::Chip;
use ht1628::sim::{Delay, OpenDrainPin, Pin, Simulator};
use ht1628::{Driver, Error, Timing};

pub const STB: usize = 0;
pub const CLK: usize = 1;
pub const DIO: usize = 2;

pub type TappedDriver<C> =
    Driver<BitBang<Tap<Pin, STB>, Tap<Pin, CLK>, Tap<OpenDrainPin, DIO>, Delay>, C>;
pub type TapError = Error<PinError<Fault<STB>, Fault<CLK>, Fault<DIO>>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault<const LINE: usize>;

impl<const LINE: usize> digital::Error for Fault<LINE> {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

pub fn line_named_by(error: TapError) -> usize {
    match error {
        Error::Bus(PinError::Stb(Fault)) => STB,
        Error::Bus(PinError::Clk(Fault)) => CLK,
        Error::Bus(PinError::Dio(Fault)) => DIO,
        other => panic!("{other:?} names no line"),
    }
}

#[derive(Default)]
pub struct Taps {
    pub calls: Cell<usize>,
    /// The line of the first call that failed.
    pub failed: Cell<Option<usize>>,
    pub is_low: [Cell<bool>; 3],
    /// If true, a call that fails still moves its pin.
    pub fails_late: Cell<bool>,
    pub after_each_call: RefCell<Option<Box<dyn Fn()>>>,
    failing: RefCell<Range<usize>>,
}

impl Taps {
    pub fn new() -> Rc<Self> {
        Rc::default()
    }

    /// Makes the pin calls with these numbers fail. The next call is number 0.
    pub fn fail(&self, calls: Range<usize>) {
        self.calls.set(0);
        self.failed.set(None);
        self.failing.replace(calls);
    }

    pub fn heal(&self) {
        self.fail(0..0);
    }

    pub fn all_high(&self) -> bool {
        self.is_low.iter().all(|is_low| !is_low.get())
    }

    pub fn tap<P, const LINE: usize>(self: &Rc<Self>, pin: P) -> Tap<P, LINE> {
        Tap { pin, taps: self.clone() }
    }

    pub fn driver<C: Chip>(self: &Rc<Self>, sim: &Simulator) -> TappedDriver<C> {
        let (stb, clk, dio, delay) = sim.pins();
        Driver::new(self.tap(stb), self.tap(clk), self.tap(dio), delay)
            .with_timing(Timing::DATASHEET)
    }

    fn call<const LINE: usize>(&self, act: impl FnOnce()) -> Result<(), Fault<LINE>> {
        let fails = self.failing.borrow().contains(&self.calls.replace(self.calls.get() + 1));
        if !fails || self.fails_late.get() {
            act();
        }
        self.after_each_call.borrow().iter().for_each(|watch| watch());
        if fails {
            self.failed.set(self.failed.get().or(Some(LINE)));
            return Err(Fault);
        }
        Ok(())
    }
}

pub struct Tap<P, const LINE: usize> {
    pin: P,
    taps: Rc<Taps>,
}

impl<P, const LINE: usize> ErrorType for Tap<P, LINE> {
    type Error = Fault<LINE>;
}

impl<P: OutputPin<Error = Infallible>, const LINE: usize> OutputPin for Tap<P, LINE> {
    fn set_low(&mut self) -> Result<(), Fault<LINE>> {
        self.set_state(false.into())
    }

    fn set_high(&mut self) -> Result<(), Fault<LINE>> {
        self.set_state(true.into())
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Fault<LINE>> {
        self.taps.call(|| {
            self.taps.is_low[LINE].set(!bool::from(state));
            self.pin.set_state(state).unwrap();
        })
    }
}

impl<P: InputPin<Error = Infallible>, const LINE: usize> InputPin for Tap<P, LINE> {
    fn is_high(&mut self) -> Result<bool, Fault<LINE>> {
        let mut high = false;
        self.taps.call(|| high = self.pin.is_high().unwrap()).map(|()| high)
    }

    fn is_low(&mut self) -> Result<bool, Fault<LINE>> {
        self.is_high().map(|high| !high)
    }
}
