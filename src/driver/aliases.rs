use super::{Blocking, Driver};
use crate::bus::BitBang;
use crate::chip;

macro_rules! aliases {
    ($($name:ident)*) => {$(
        #[doc = concat!("[`chip::", stringify!($name), "`] on three GPIO pins. Its methods are [`Driver`]'s.")]
        pub type $name<STB, CLK, DIO, DELAY, M = Blocking> =
            Driver<BitBang<STB, CLK, DIO, DELAY>, chip::$name, M>;
    )*};
}

aliases! {
    Ht1628 Cd1628 Tt1628 Tt1668 Sc1628d Et1629c
    Tm1628 Pt6964 Fd628 Aip1628 Tm1668 Pt6961 Tm1618 Tm1620 Tm1638 Tm1629a Tm1629c
    Aip1618 Aip1668 Cs1694 Fd620 Pt6958 Tm1616 Tm1623 Tm1624 Tm1629 Tm1630 Tm1639
}
