use core::{fmt, mem};

use crate::chip::Chip;
use crate::chip::sealed::Blank;
use crate::led::Led;

/// What the chip's display RAM should hold. Changing a frame does no I/O. The driver has a frame,
/// and its next [`step`](crate::Driver::step) or [`flush`](crate::Driver::flush) sends the bytes
/// that changed.
///
/// ```
/// use ht1628::{Frame, Led, chip};
///
/// let mut frame = Frame::<chip::Ht1628>::new();
/// frame.write(0, &[0x3F, 0x00])?;
/// frame.set(Led::new(1, 9), true)?;
/// assert_eq!(frame.as_bytes()[..4], [0x3F, 0x00, 0x00, 0x02]);
/// # Ok::<(), ht1628::OutOfRange>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Frame<C: Chip>(C::Ram);

impl<C: Chip> Frame<C> {
    /// A frame with nothing lit.
    pub const fn new() -> Self {
        const {
            assert!(
                C::OUTPUTS.is_valid(size_of::<C::Ram>()),
                "this `Chip` is impossible: it needs at most 8 grids, two RAM bytes for each, \
                 modes of 4 to 7 grids, and shared pins on unused bits below 16"
            );
        }
        Self(C::Ram::BLANK)
    }

    /// Stores raw `bytes`, starting at `address`. It also stores bits for which the chip has no
    /// pin.
    ///
    /// # Errors
    ///
    /// If the bytes would go past the end of the chip's RAM. Nothing is stored then.
    pub fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), OutOfRange> {
        let room = self.0.as_mut().get_mut(usize::from(address)..).unwrap_or_default();
        if room.is_empty() || room.len() < bytes.len() {
            return Err(OutOfRange);
        }
        // `copy_from_slice` would link `memcpy`.
        room.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
        Ok(())
    }

    /// Turns one LED on or off.
    ///
    /// # Errors
    ///
    /// If the chip cannot drive that LED in any display mode. Nothing changes then.
    pub fn set(&mut self, led: Led, lit: bool) -> Result<(), OutOfRange> {
        if !C::OUTPUTS.drives(led) {
            return Err(OutOfRange);
        }
        led.ram_bit().set(self.0.as_mut(), lit);
        Ok(())
    }

    /// Returns whether the LED's bit is set. It returns false for an LED beyond the chip's RAM.
    pub fn get(&self, led: Led) -> bool {
        led.ram_bit().is_set(self.as_bytes())
    }

    /// Turns every LED off, including icons.
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    /// The whole RAM, from address 0.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_ref()
    }

    pub(crate) fn as_bytes_mut(&mut self) -> &mut [u8] {
        self.0.as_mut()
    }

    /// Becomes equal to `other`. Bit `n` of the result is set if the byte at address `n` changed.
    pub(crate) fn update_from(&mut self, other: &Self) -> u16 {
        let bytes = self.as_bytes_mut().iter_mut().zip(other.as_bytes());
        bytes.rfold(0, |changed, (old, &new)| {
            changed << 1 | u16::from(mem::replace(old, new) != new)
        })
    }
}

impl<C: Chip> Default for Frame<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Chip> PartialEq for Frame<C> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<C: Chip> Eq for Frame<C> {}

#[cfg(feature = "defmt")]
impl<C: Chip> defmt::Format for Frame<C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Frame({=[u8]:02x})", self.as_bytes());
    }
}

/// The chip has no such RAM address or LED.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OutOfRange;

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "the chip has no such RAM address or LED: addresses, grids and bits count from 0",
        )
    }
}

impl core::error::Error for OutOfRange {}
