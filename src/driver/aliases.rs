//! A driver on three GPIO pins for each chip. All of them are also at the crate's root, so
//! `ht1628::Tm1638` is [`Tm1638`].

use super::{Blocking, Driver};
use crate::bus::BitBang;
use crate::chip;

macro_rules! aliases {
    ($($name:ident $($keys:ident)?,)*) => {$(
        #[doc = concat!("[`chip::", stringify!($name), "`] on three GPIO pins.")]
        /// Its methods are [`Driver`]'s.
        pub type $name<STB, CLK, DIO, DELAY, M = Blocking> =
            Driver<BitBang<STB, CLK, DIO, DELAY>, chip::$name, M>;
    )*};
}

chip::every_chip!(aliases);
