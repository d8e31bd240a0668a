//! Several chips side by side as one display. They may be different chips with different wirings,
//! blocking or async.
//!
//! The drivers stay yours, so each can live wherever it must. These functions take one thing from
//! each *module*, left to right, and count the modules from 0.
//!
//! ```
//! # #[cfg(feature = "sim")] {
//! # use ht1628::{Tm1638, sim::{Model, Simulator}};
//! # let [mut left, mut right] = [0; 2].map(|_| {
//! #     let (stb, clk, dio, delay) = Simulator::new(Model::Tm1638).pins();
//! #     Tm1638::new(stb, clk, dio, delay)
//! # });
//! # let now_ms = 0;
//! use ht1628::modules::led_and_key::{LAYOUT, LEDS};
//! use ht1628::{Debouncer, row};
//!
//! let mut debouncers = [Debouncer::new(), Debouncer::new()];
//! row::check([left.init(), right.init()])?;
//!
//! row::draw([left.panel(&LAYOUT), right.panel(&LAYOUT)], |panel| {
//!     panel.icon(row::led(1, LEDS[0]), true)?; // the ninth LED
//!     panel.text("3.141592653589793")
//! })?;
//! row::check([left.flush(), right.flush()])?;
//!
//! for event in row::events(&mut debouncers, [left.read_keys(), right.read_keys()], now_ms) {
//!     let (module, event) = event?;
//!     println!("{event:?} on module {module}");
//! }
//! # }
//! # Ok::<(), ht1628::Error>(())
//! ```
//!
//! If a module can be unplugged, also call [`refresh`](crate::Driver::refresh) on each about once a
//! second. The driver cannot see every loss of power.

use core::fmt;

use crate::driver::Error;
use crate::keys::{Debouncer, Event, KeySet};
use crate::led::Led;
use crate::panel::{self, DrawError, Panel};

/// Gives `draw` one panel with the digits of all `modules`, so that a drawing function for one
/// module serves them all. Set alignment, padding and glyphs on that panel: those of the modules
/// are ignored. It takes about 450 bytes of stack for each module.
///
/// # Errors
///
/// What `draw` returns. Its picture is kept either way, so that dashes reach the display.
///
/// [`DrawError::NoSuchDigit`] if the modules have more than 16 digits on average, or one is itself
/// a row. Nothing is drawn then.
pub fn draw<T, const N: usize>(
    modules: [Panel<'_>; N],
    draw: impl FnOnce(&mut Panel<'_>) -> Result<T, DrawError>,
) -> Result<T, DrawError> {
    panel::join(modules, draw)
}

/// Names an icon of any module, for the panel that [`draw`] gives. A plain [`Led`] is one of the
/// first module.
pub const fn led(module: usize, led: Led) -> Led {
    led.on_module(module)
}

/// Takes the result of one call on each module. All have been made by then, so a module that fails
/// does not hold up the others. The buses must have one error type, or each result be mapped to one.
///
/// # Errors
///
/// The first, with its module.
pub fn check<E, const N: usize>(results: [Result<(), E>; N]) -> Result<(), ModuleError<E>> {
    let mut results = (0..N).zip(results);
    results.try_for_each(|(module, result)| result.map_err(|error| ModuleError { module, error }))
}

/// Gives each module's scan to its debouncer, and returns each event with its module.
///
/// A failed scan comes as an error, after all events, so that `?` loses none. While a chip does not
/// answer, its keys count as up, but give no click. After a failure of the bus, they stay as they
/// were.
///
/// For chords or times by key, give each module a [`Keypad`](crate::Keypad) of its own instead.
pub fn events<E, const N: usize>(
    debouncers: &mut [Debouncer; N],
    scans: [Result<KeySet, Error<E>>; N],
    now_ms: u32,
) -> impl Iterator<Item = Result<(usize, Event), ModuleError<Error<E>>>> + use<E, N> {
    let mut debouncers = debouncers.iter_mut();
    let events = scans.each_ref().map(|scan| {
        let debouncer = debouncers.next()?;
        match scan {
            Ok(keys) => Some(debouncer.update(*keys, now_ms)),
            Err(Error::Scan(_)) => Some(debouncer.update_without_chip(now_ms)),
            Err(_) => None,
        }
    });
    let events = (0..N).zip(events).flat_map(|(module, events)| {
        events.into_iter().flatten().map(move |event| Ok((module, event)))
    });
    let errors = (0..N)
        .zip(scans)
        .filter_map(|(module, scan)| scan.err().map(|error| Err(ModuleError { module, error })));
    events.chain(errors)
}

/// One module of a row failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ModuleError<E> {
    /// Which, from 0 at the left.
    pub module: usize,
    /// Its driver's error.
    pub error: E,
}

/// Drops the module, so that `?` works in a function that returns the driver's error.
impl<E> From<ModuleError<Error<E>>> for Error<E> {
    fn from(failure: ModuleError<Self>) -> Self {
        failure.error
    }
}

impl<E: fmt::Display> fmt::Display for ModuleError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "module {}: {}", self.module, self.error)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ModuleError<E> {}
