//! Opens GPIO lines, and says what to do when that fails.

use std::error::Error as _;
use std::io;
use std::path::Path;

use linux_embedded_hal::CdevPin;
use linux_embedded_hal::gpio_cdev::{self, Chip, LineRequestFlags};

/// A GPIO device, such as /dev/gpiochip0.
#[derive(Debug)]
pub struct Gpio(Chip);

impl Gpio {
    pub fn open(device: &Path) -> Result<Self, String> {
        Chip::new(device)
            .map(Self)
            .map_err(|error| format!("cannot open {}: {}", device.display(), advice(&error)))
    }

    pub fn push_pull(&mut self, line: u32) -> Result<CdevPin, String> {
        self.request_high(line, LineRequestFlags::OUTPUT)
    }

    /// A line that can be read while it is high, because the kernel then does not drive it.
    pub fn open_drain(&mut self, line: u32) -> Result<CdevPin, String> {
        self.request_high(line, LineRequestFlags::OUTPUT | LineRequestFlags::OPEN_DRAIN)
    }

    fn request_high(&mut self, line: u32, flags: LineRequestFlags) -> Result<CdevPin, String> {
        let handle = self.0.get_line(line).and_then(|line| line.request(flags, 1, "ht1628"));
        handle.and_then(CdevPin::new).map_err(|error| {
            let device = self.0.path().display();
            format!("cannot use line {line} of {device} ({error}): `gpioinfo` shows who has it")
        })
    }
}

fn advice(error: &gpio_cdev::Error) -> String {
    const LIST: &str = "`gpiodetect` lists the GPIO devices; give one as the argument";
    let io_error = error.source().and_then(|source| source.downcast_ref::<io::Error>());
    match io_error.map(io::Error::kind) {
        Some(io::ErrorKind::NotFound) => format!("it does not exist. {LIST}"),
        Some(io::ErrorKind::PermissionDenied) => {
            "permission denied. Run `sudo usermod -aG gpio $USER`, and log in again".into()
        }
        Some(_) => error.to_string(),
        None => format!("it is not a GPIO device. {LIST}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error_for(file_in_this_crate: &str) -> String {
        Gpio::open(&Path::new(env!("CARGO_MANIFEST_DIR")).join(file_in_this_crate)).unwrap_err()
    }

    #[test]
    fn a_missing_device_is_named() {
        assert!(error_for("gpiochip9").contains("gpiochip9: it does not exist. `gpiodetect`"));
    }

    #[test]
    fn another_kind_of_file_is_refused() {
        assert!(error_for("Cargo.toml").contains("Cargo.toml: it is not a GPIO device"));
    }

    // The error is made by hand, because root may open any file.
    #[test]
    fn a_forbidden_device_names_the_group_to_join() {
        let denied = io::Error::from(io::ErrorKind::PermissionDenied);
        assert!(advice(&denied.into()).contains("usermod -aG gpio"));
    }
}
