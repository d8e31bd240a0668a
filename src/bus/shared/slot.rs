//! Holds shared pins between transfers. Only taking them and putting them back masks interrupts.

use core::cell::Cell;

use critical_section::Mutex;

use crate::bus::PinError;

pub(super) struct Slot<PINS>(Mutex<Cell<Option<PINS>>>);

impl<PINS> Slot<PINS> {
    pub(super) const fn new(pins: PINS) -> Self {
        Self(Mutex::new(Cell::new(Some(pins))))
    }

    /// `None` while another driver has them.
    pub(super) fn borrow(&self) -> Option<Borrowed<'_, PINS>> {
        let pins = critical_section::with(|section| self.0.borrow(section).take())?;
        Some(Borrowed { slot: self, pins: Some(pins) })
    }

    pub(super) fn into_inner(self) -> Option<PINS> {
        self.0.into_inner().into_inner()
    }
}

/// Puts the pins back when it is dropped.
pub(super) struct Borrowed<'a, PINS> {
    slot: &'a Slot<PINS>,
    /// An `Option` only so that `drop` can move them out.
    pins: Option<PINS>,
}

impl<PINS> Borrowed<'_, PINS> {
    pub(super) fn get(&mut self) -> Option<&mut PINS> {
        self.pins.as_mut()
    }

    /// As `get`, for a bus.
    pub(super) fn pins<S, C, D>(&mut self) -> Result<&mut PINS, PinError<S, C, D>> {
        self.get().ok_or(PinError::InUse)
    }
}

impl<PINS> Drop for Borrowed<'_, PINS> {
    fn drop(&mut self) {
        critical_section::with(|section| self.slot.0.borrow(section).set(self.pins.take()));
    }
}
