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
//! use ht1628::modules::led_and_key::{KEYS, LAYOUT, LEDS};
//! use ht1628::{Button, Keypad, row};
//!
//! let mut keypads = [0, 1].map(|_| Keypad::new(KEYS.map(Button::key)));
//! row::check([left.init(), right.init()])?;
//!
//! // Each pass of the main loop:
//! let scans = [left.step(now_ms).ok(), right.step(now_ms).ok()];
//! for (module, keypad) in keypads.iter_mut().enumerate() {
//!     for gesture in keypad.step(scans[module], now_ms) {
//!         println!("{gesture:?} on module {module}");
//!     }
//! }
//! let _ = row::draw([left.panel(&LAYOUT), right.panel(&LAYOUT)], |panel| {
//!     panel.icon(row::led(1, LEDS[0]), true)?; // the ninth LED
//!     panel.text("3.141592653589793")
//! });
//! # }
//! # Ok::<(), ht1628::Error>(())
//! ```
//!
//! Each module recovers from its faults by itself, as a single chip does. If any key will do,
//! [`events`] takes the place of the keypads.

use core::fmt;

use crate::driver::Error;
use crate::keys::{Debouncer, Event, KeySet};
use crate::led::Led;
use crate::panel::{self, DrawError, Panel};

/// A bus can be busy while its chip is well. This still releases keys within 200 ms at any poll.
const BUS_FAILURE_MS: u8 = 120;

/// Gives `draw` one panel with the digits of all `modules`, so that a drawing function for one
/// module serves them all. Set alignment, padding and glyphs on that panel: those of the modules
/// are ignored. It takes about 500 bytes of stack for each module.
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
/// A failed scan counts as a missing one, as for [`Debouncer::step`]. It comes as an error after all
/// events, so that `?` loses none. A failure of the bus, such as lines that are in use, may last for
/// 120 ms before keys are released.
pub fn events<E, const N: usize>(
    debouncers: &mut [Debouncer; N],
    scans: [Result<KeySet, Error<E>>; N],
    now_ms: u32,
) -> impl Iterator<Item = Result<(usize, Event), ModuleError<Error<E>>>> + use<E, N> {
    let mut debouncers = debouncers.iter_mut();
    let events = scans.each_ref().map(|scan| {
        let debouncer = debouncers.next()?;
        Some(match scan {
            Err(Error::Bus(_)) => debouncer.miss_scan_for_up_to(BUS_FAILURE_MS, now_ms),
            _ => debouncer.step(scan.as_ref().ok().copied(), now_ms),
        })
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
