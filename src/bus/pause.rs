/// A time to wait, in either microseconds or nanoseconds. The unit is chosen once, so clocking a
/// bit needs no division. Whole microseconds go to `delay_us`, which more HALs get right than
/// `delay_ns`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Pause(u16);

/// A [`Pause`], unpacked. A driver keeps five pauses, so it stores the packed form, which is
/// smaller.
enum Length {
    Us(u32),
    Ns(u32),
}

/// The top bit of a pause is its unit, and the rest is the count.
const IS_NS: u16 = 1 << 15;
const MAX_COUNT: u16 = !IS_NS;

impl Pause {
    /// A time that is too long to store in nanoseconds is rounded up to microseconds. One that is
    /// too long for that becomes the longest pause.
    pub(super) const fn from_ns(ns: u32) -> Self {
        let us = ns.div_ceil(1_000);
        if ns % 1_000 != 0 && ns <= MAX_COUNT as u32 {
            Self(IS_NS | ns as u16)
        } else if us <= MAX_COUNT as u32 {
            Self(us as u16)
        } else {
            Self(MAX_COUNT)
        }
    }

    const fn length(self) -> Length {
        let count = (self.0 & MAX_COUNT) as u32;
        if self.0 & IS_NS == 0 { Length::Us(count) } else { Length::Ns(count) }
    }

    pub(super) const fn as_ns(self) -> u32 {
        match self.length() {
            Length::Us(us) => us * 1_000,
            Length::Ns(ns) => ns,
        }
    }

    pub(super) fn wait(self, delay: &mut impl embedded_hal::delay::DelayNs) {
        match self.length() {
            Length::Us(us) => delay.delay_us(us),
            Length::Ns(ns) => delay.delay_ns(ns),
        }
    }

    #[cfg(feature = "async")]
    pub(super) async fn wait_async(self, delay: &mut impl embedded_hal_async::delay::DelayNs) {
        match self.length() {
            Length::Us(us) => delay.delay_us(us).await,
            Length::Ns(ns) => delay.delay_ns(ns).await,
        }
    }
}
