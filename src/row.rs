//! Makes one display of several chips that stand side by side.
//!
//! Each chip with its digits is called a *module*. The modules may have different chips and
//! different wirings. Their drivers may be blocking or async.
//!
//! There is no type for a row: you keep each driver yourself. The functions here take an array with
//! one item for each module, from left to right. The leftmost module is number 0.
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
//! Each module recovers from a fault by itself, as a single chip does.
//!
//! A keypad reports only the keys that you list. To get events from every key without a list, use
//! [`events`] in place of the keypads.

use core::fmt;

use crate::driver::Error;
use crate::keys::{Debouncer, Event, KeySet};
use crate::led::Led;
use crate::panel::{self, DrawError, Panel};

/// How long [`events`] keeps keys down while the bus fails. It is longer than the limit for a
/// missing chip, because shared lines can be busy while the chip works. Keys are still released
/// within 200 ms, if the loop runs every 40 ms or faster.
const BUS_FAILURE_MS: u8 = 120;

/// Joins the digits of all `modules` into one panel, and calls `draw` with that panel. So a drawing
/// function that you wrote for one module works for a whole row too.
///
/// Set alignment, padding and custom glyphs on the joined panel. Any that you set on the panels in
/// `modules` are ignored.
///
/// A row can have up to 32 modules. This call takes about 500 bytes of stack for each one.
///
/// # Errors
///
/// - Any error that `draw` returns. What it drew is still kept. For example, the dashes for a
///   number that does not fit reach the display.
/// - [`DrawError::NoSuchDigit`] if the row has too many digits. The limit is 16 times the number of
///   modules. Nothing is drawn.
/// - [`DrawError::NoSuchDigit`] if one of `modules` is already a joined panel of several modules.
///   Nothing is drawn.
pub fn draw<T, const N: usize>(
    modules: [Panel<'_>; N],
    draw: impl FnOnce(&mut Panel<'_>) -> Result<T, DrawError>,
) -> Result<T, DrawError> {
    panel::join(modules, draw)
}

/// Names the icon `led` of module number `module`. Use the result on the joined panel of [`draw`].
/// On that panel, a plain [`Led`] means an icon of module 0.
pub const fn led(module: usize, led: Led) -> Led {
    led.on_module(module)
}

/// Turns one result from each module into a single result, as in `row::check([left.init(),
/// right.init()])`.
///
/// Every call in the array has run before `check` sees the results. So a module that fails does not
/// stop the others.
///
/// All the results must have the same error type. If the buses have different error types, convert
/// them with `map_err` first.
///
/// # Errors
///
/// The error of the first module that failed, with the number of that module.
pub fn check<E, const N: usize>(results: [Result<(), E>; N]) -> Result<(), ModuleError<E>> {
    let mut results = (0..N).zip(results);
    results.try_for_each(|(module, result)| result.map_err(|error| ModuleError { module, error }))
}

/// Gives each module's scan to that module's [`Debouncer`]. Returns each event with the number of
/// its module.
///
/// Use this to get events from every key without listing the keys. Otherwise give each module a
/// [`Keypad`](crate::Keypad), as in the [example](self).
///
/// # Errors
///
/// Each failed scan gives one `Err` item. The errors come after all the events, so a `?` in your
/// loop loses no event.
///
/// The debouncer treats a failed scan as a missing scan: see [`Debouncer::step`]. It waits longer
/// after an [`Error::Bus`], because shared lines may only be in use by another chip. It releases
/// the keys when such errors have lasted for 120 ms.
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
    /// The number of the module. The leftmost module is 0.
    pub module: usize,
    /// The error that the module's driver returned.
    pub error: E,
}

/// Drops the module's number, so that `?` works in a function that returns the driver's error.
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
