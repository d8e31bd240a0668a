//! A USB serial port that waits until it can read or write, as embedded-io expects.

use core::mem;

use embedded_io::{ErrorKind, ErrorType, Read, ReadReady, Write};
use rp2040_hal::Timer;
use rp2040_hal::usb::UsbBus;
use usb_device::bus::UsbBusAllocator;
use usb_device::prelude::{
    StringDescriptors, UsbDevice, UsbDeviceBuilder, UsbDeviceState, UsbError, UsbVidPid,
};
use usbd_serial::{SerialPort, USB_CLASS_CDC};

/// The test ID of pid.codes. It is for your own bench, and not for devices that you pass on.
const USB_ID: UsbVidPid = UsbVidPid(0x1209, 0x0001);

/// A terminal may clear its input, or echo it back, while it sets the port up.
const SETTLE_US: u64 = 100_000;

pub struct UsbSerial<'a> {
    device: UsbDevice<'a, UsbBus>,
    port: SerialPort<'a, UsbBus>,
    timer: Timer,
    is_open: bool,
    /// A byte that has arrived, and that nobody has read yet.
    received: Option<u8>,
}

impl<'a> UsbSerial<'a> {
    pub fn new(usb: &'a UsbBusAllocator<UsbBus>, timer: Timer) -> Self {
        let port = SerialPort::new(usb);
        let device = UsbDeviceBuilder::new(usb, USB_ID)
            .strings(&[StringDescriptors::default().product("ht1628 wiring wizard")])
            .and_then(|builder| builder.max_packet_size_0(64))
            .unwrap()
            .device_class(USB_CLASS_CDC)
            .build();
        Self { device, port, timer, is_open: false, received: None }
    }

    /// Prints `text`, and waits for any key.
    pub fn pause(&mut self, text: &str) -> Result<(), ErrorKind> {
        self.write_all(text.as_bytes())?;
        self.discard_input();
        self.read(&mut [0])?;
        self.discard_input();
        Ok(())
    }

    /// Drops what arrives in the next moment, such as the LF after a CR.
    fn discard_input(&mut self) {
        let end = self.timer.get_counter().ticks() + SETTLE_US;
        while self.timer.get_counter().ticks() < end {
            self.device.poll(&mut [&mut self.port]);
            _ = self.port.read(&mut [0; 64]);
        }
        self.received = None;
    }

    /// Serves the USB host.
    ///
    /// It fails once when a terminal opens the port, so that the wizard repeats the question that
    /// the terminal missed. Some terminals do not raise DTR when they open it. The port works with
    /// those too.
    fn poll(&mut self) -> Result<(), ErrorKind> {
        self.device.poll(&mut [&mut self.port]);
        while self.device.state() != UsbDeviceState::Configured {
            self.device.poll(&mut [&mut self.port]);
        }
        let was_open = mem::replace(&mut self.is_open, self.port.dtr());
        if self.is_open && !was_open {
            self.discard_input();
            return Err(ErrorKind::ConnectionReset);
        }
        Ok(())
    }

    fn retry<T>(
        &mut self,
        mut operation: impl FnMut(&mut SerialPort<'a, UsbBus>) -> Result<T, UsbError>,
    ) -> Result<T, ErrorKind> {
        loop {
            self.poll()?;
            match operation(&mut self.port) {
                Err(UsbError::WouldBlock) => {}
                result => return result.or(Err(ErrorKind::Other)),
            }
        }
    }
}

impl ErrorType for UsbSerial<'_> {
    type Error = ErrorKind;
}

impl ReadReady for UsbSerial<'_> {
    fn read_ready(&mut self) -> Result<bool, ErrorKind> {
        self.poll()?;
        let mut byte = [0];
        if self.received.is_none() && matches!(self.port.read(&mut byte), Ok(1)) {
            self.received = Some(byte[0]);
        }
        Ok(self.received.is_some())
    }
}

impl Read for UsbSerial<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        loop {
            if let Some(byte) = self.received.take() {
                *first = byte;
                return Ok(1);
            }
            self.read_ready()?;
        }
    }
}

impl Write for UsbSerial<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        if bytes.is_empty() { Ok(0) } else { self.retry(|port| port.write(bytes)) }
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        self.retry(SerialPort::flush)
    }
}
