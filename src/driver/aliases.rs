//! One type for each chip: the driver for that chip on three GPIO pins.
//!
//! You can import each type from the crate's root too. For example, `ht1628::Tm1638` is [`Tm1638`].

use super::{Blocking, Driver};
use crate::bus::BitBang;
use crate::chip;

macro_rules! aliases {
    ($($name:ident $($keys:ident)?,)*) => {$(
        #[doc = concat!("The driver for [`chip::", stringify!($name), "`] on three GPIO pins.")]
        /// See [`Driver`] for its methods.
        pub type $name<STB, CLK, DIO, DELAY, M = Blocking> =
            Driver<BitBang<STB, CLK, DIO, DELAY>, chip::$name, M>;
    )*};
}

chip::every_chip!(aliases);
