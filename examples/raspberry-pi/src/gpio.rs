//! Opens GPIO lines, and says what to do when that fails.

use std::error::Error as _;
use std::path::Path;
use std::{fs, io};

use linux_embedded_hal::CdevPin;
use linux_embedded_hal::gpio_cdev::{self, Chip, LineRequestFlags};

/// The labels of the device that has the header's pins: on a Pi 5, a Pi 4, and older ones.
///
/// The device's number does not identify it. On a Pi 5 before Linux 6.6.45, gpiochip0 is an
/// internal controller, whose line 27 is the Bluetooth UART.
const HEADER_LABELS: [&str; 3] = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

/// How the labels of a Pi's internal controllers start.
const INTERNAL_LABELS: [&str; 2] = ["gpio-brcmstb", "raspberrypi-exp-gpio"];

const HOW_TO_CHOOSE: &str = "`gpiodetect` lists the GPIO devices; give one as the argument";

/// A GPIO device, such as /dev/gpiochip0.
#[derive(Debug)]
pub struct Gpio(Chip);

impl Gpio {
    /// Finds the device of a Raspberry Pi's header in `folder`, which is /dev.
    pub fn find_header(folder: &Path) -> Result<Self, String> {
        let entries = fs::read_dir(folder)
            .map_err(|error| format!("cannot list {}: {error}", folder.display()))?;
        let devices = entries
            .flatten()
            .filter(|entry| entry.file_name().to_string_lossy().starts_with("gpiochip"))
            .map(|entry| open_chip(&entry.path()));
        header_among(devices, Chip::label).map(Self)
    }

    /// Opens the device that the user named, as on another Linux board.
    pub fn open(device: &Path) -> Result<Self, String> {
        let chip = open_chip(device)?;
        if is_internal(chip.label()) {
            let device = device.display();
            return Err(format!("{device} is inside the Pi, not on its header: give no argument"));
        }
        Ok(Self(chip))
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

fn open_chip(device: &Path) -> Result<Chip, String> {
    Chip::new(device)
        .map_err(|error| format!("cannot open {}: {}", device.display(), advice(&error)))
}

/// Returns the device that has a header's label. If there is none, a device that could not be
/// opened may be the header's, so it returns the error of that device.
fn header_among<T>(
    devices: impl Iterator<Item = Result<T, String>>,
    label_of: impl Fn(&T) -> &str,
) -> Result<T, String> {
    let mut failure = format!("no GPIO device is a Raspberry Pi's header. {HOW_TO_CHOOSE}");
    for device in devices {
        match device {
            Ok(device) if HEADER_LABELS.contains(&label_of(&device)) => return Ok(device),
            Ok(_) => {}
            Err(error) => failure = error,
        }
    }
    Err(failure)
}

fn is_internal(label: &str) -> bool {
    INTERNAL_LABELS.iter().any(|start| label.starts_with(start))
}

fn advice(error: &gpio_cdev::Error) -> String {
    let io_error = error.source().and_then(|source| source.downcast_ref::<io::Error>());
    match io_error.map(io::Error::kind) {
        Some(io::ErrorKind::NotFound) => format!("it does not exist. {HOW_TO_CHOOSE}"),
        Some(io::ErrorKind::PermissionDenied) => {
            "permission denied. Run `sudo usermod -aG gpio $USER`, and log in again".into()
        }
        Some(_) => error.to_string(),
        None => format!("it is not a GPIO device. {HOW_TO_CHOOSE}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error_for(file_in_this_crate: &str) -> String {
        Gpio::open(&Path::new(env!("CARGO_MANIFEST_DIR")).join(file_in_this_crate)).unwrap_err()
    }

    fn header_of(labels: &[Result<&'static str, &str>]) -> Result<&'static str, String> {
        header_among(labels.iter().map(|label| label.map_err(String::from)), |label| label)
    }

    #[test]
    fn the_header_is_found_by_its_label_wherever_it_is_listed() {
        let internal = Ok("gpio-brcmstb@107d508500");
        assert_eq!(header_of(&[internal, Err("denied"), Ok("pinctrl-rp1")]), Ok("pinctrl-rp1"));
        let pi_4 = [Ok("pinctrl-bcm2711"), Ok("raspberrypi-exp-gpio")];
        assert_eq!(header_of(&pi_4), Ok("pinctrl-bcm2711"));
    }

    #[test]
    fn no_other_device_stands_in_for_the_header() {
        let internal = Ok("gpio-brcmstb@107d508500");
        assert!(header_of(&[internal]).unwrap_err().contains("`gpiodetect`"));
        assert_eq!(header_of(&[Err("denied"), internal]), Err("denied".into()));
        let no_devices = Gpio::find_header(Path::new(env!("CARGO_MANIFEST_DIR")));
        assert!(no_devices.unwrap_err().starts_with("no GPIO device"));
    }

    #[test]
    fn only_a_pis_internal_controllers_are_refused_by_name() {
        assert!(is_internal("gpio-brcmstb@107d508500") && is_internal("raspberrypi-exp-gpio"));
        assert!(!is_internal("pinctrl-rp1") && !is_internal("300b000.pinctrl"));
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
