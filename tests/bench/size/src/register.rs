//! Values that the optimiser cannot see.

use core::ptr;

const REGISTER: usize = 0x4000_0000;

/// A value from a register.
pub fn input<T>() -> T {
    // SAFETY: these programs are linked and measured, and never run.
    unsafe { ptr::read_volatile(REGISTER as *const T) }
}

/// Puts a value in a register.
pub fn output<T>(value: T) {
    // SAFETY: as above.
    unsafe { ptr::write_volatile(REGISTER as *mut T, value) }
}
