//! Every error is a `core::error::Error` that says what to do.

use std::error::Error as StdError;

use ht1628::bus::PinError;
use ht1628::{DrawError, Error, OutOfRange, ScanError};

#[test]
fn errors_say_what_to_do() {
    let driver = |error: Error<PinError<u8>>| Box::new(error) as Box<dyn StdError>;
    let pin = |error: PinError<u8>| Box::new(error) as Box<dyn StdError>;
    let cases = [
        (pin(PinError::Stb(1)), "the STB pin failed: 1"),
        (pin(PinError::Clk(2)), "the CLK pin failed: 2"),
        (pin(PinError::Dio(3)), "the DIO pin failed: 3"),
        (pin(PinError::InUse), "await one chip at a time"),
        (driver(Error::Bus(PinError::Clk(2))), "Clk(2): flush again"),
        (driver(Error::UnsupportedMode), "see its entry in `ht1628::chip`"),
        (driver(Error::FixedAddress), "send an address with each"),
        (driver(Error::NoKeys), "check its part number"),
        (driver(ScanError::StuckLow.into()), "that DIO has a pull-up"),
        (driver(OutOfRange.into()), "count from 0"),
        (driver(ScanError::WrongLength.into()), "pass one byte per two KS lines"),
        (driver(DrawError::DoesNotFit.into()), "shorten it or scroll it"),
        (driver(DrawError::NoSuchIcon.into()), "list it in `Wiring::icons`"),
    ];
    for (error, advice) in cases {
        assert!(error.to_string().contains(advice), "{error}");
    }
}

#[test]
fn an_error_of_gpio_pins_gets_no_advice_about_spi() {
    for error in [PinError::InUse, PinError::<u8>::Dio(3)] {
        assert!(!Error::Bus(error).to_string().contains("SPI"));
    }
}
