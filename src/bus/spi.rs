use core::iter;

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{Operation, SpiDevice};

use super::traits::{Bus, ReadBus, is_all_low};

// Each is 1 µs over the strictest chip's limit, because common delays return that much early.
const STB_HIGH_US: u32 = 2;
const BEFORE_STB_RISES: Operation<'static, u8> = Operation::DelayNs(2_000);
const BEFORE_REPLY: Operation<'static, u8> = Operation::DelayNs(3_000);

/// The 3-wire bus on an SPI peripheral, with STB as its chip select.
///
/// Set the peripheral to **mode 3, MSB first, 500 kHz or less**. The chips take the LSB first, and
/// this bus reverses the bits for them. On an STM32, ask for 250 kHz, because its HALs round
/// the rate up.
///
/// To read keys, join MISO to DIO, and join MOSI to DIO through a resistor or a diode.
///
/// The `SpiDevice` must support [`Operation::DelayNs`], also at the end of a transaction:
///
/// - With embedded-hal-bus, do not use `new_no_delay`.
/// - With embassy-embedded-hal, enable its `time` feature.
/// - With esp-idf-hal, do not use `SpiDeviceDriver`. Put `SpiBusDriver` in embedded-hal-bus's
///   `ExclusiveDevice`.
///
/// `Spi` also takes a delay of its own, for the waits while STB is high.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
/// # let ((stb, _, _, delay), spi_bus) = (sim.pins(), sim.spi(500));
/// use embedded_hal_bus::spi::ExclusiveDevice;
/// use ht1628::{Driver, bus::Spi, chip};
///
/// let device = ExclusiveDevice::new(spi_bus, stb, delay.clone())?;
/// let mut chip = Driver::from_bus(Spi::new(device, delay), chip::Ht1628);
/// chip.init()?;
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spi<SPI, DELAY> {
    device: SPI,
    delay: DELAY,
    /// False after a failure or a dropped future, which can both leave chip select low.
    stb_is_high: bool,
}

impl<SPI, DELAY> Spi<SPI, DELAY> {
    /// Takes a blocking or an async `SpiDevice`, and a delay of the same kind. Does no I/O.
    pub const fn new(device: SPI, delay: DELAY) -> Self {
        Self { device, delay, stb_is_high: false }
    }

    /// Gives the parts back.
    pub fn release(self) -> (SPI, DELAY) {
        (self.device, self.delay)
    }
}

/// SPI can read DIO only while it sends. A byte of ones lets DIO rise. We infer that the chip takes
/// it as an address with no data, although two datasheets ask for zeros in its bits 4 and 5.
const ALL_ONES: u8 = 0xFF;

/// Space for a command and the largest RAM.
type Buffer = [u8; 17];

fn write_operations<'a>(
    buffer: &'a mut Buffer,
    command: u8,
    data: &[u8],
) -> [Operation<'a, u8>; 2] {
    for (slot, byte) in buffer.iter_mut().zip(iter::once(&command).chain(data)) {
        *slot = byte.reverse_bits();
    }
    let bytes = buffer.get(..=data.len()).unwrap_or(buffer);
    [Operation::Write(bytes), BEFORE_STB_RISES]
}

fn read_operations<'a>(command: Operation<'a, u8>, reply: &'a mut [u8]) -> [Operation<'a, u8>; 4] {
    // A high MOSI is what releases DIO, and `Operation::Read` may send anything.
    reply.fill(0xFF);
    [command, BEFORE_REPLY, Operation::TransferInPlace(reply), BEFORE_STB_RISES]
}

fn reverse_each(bytes: &mut [u8]) {
    bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
}

impl<SPI: SpiDevice, DELAY: DelayNs> Spi<SPI, DELAY> {
    /// An `SpiDevice` raises chip select only at the end of a transfer, so this sends an empty one.
    fn raise_stb(&mut self) -> Result<(), SPI::Error> {
        self.run(&mut [BEFORE_STB_RISES])
    }

    fn run(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SPI::Error> {
        self.delay.delay_us(STB_HIGH_US);
        let outcome = self.device.transaction(operations);
        self.stb_is_high = outcome.is_ok();
        outcome
    }

    fn transfer(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SPI::Error> {
        if !self.stb_is_high {
            self.raise_stb()?;
        }
        self.run(operations).inspect_err(|_| drop(self.raise_stb()))
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> Bus for Spi<SPI, DELAY> {
    type Error = SPI::Error;

    fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let outcome = self.raise_stb();
        self.delay.delay_ms(ms);
        outcome
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.transfer(&mut write_operations(&mut Buffer::default(), command, data))
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> ReadBus for Spi<SPI, DELAY> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let command = [command.reverse_bits()];
        self.transfer(&mut read_operations(Operation::Write(&command), reply))?;
        reverse_each(reply);
        Ok(())
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        let mut echo = [ALL_ONES];
        self.transfer(&mut [Operation::TransferInPlace(&mut echo), BEFORE_STB_RISES])?;
        Ok(echo == [0])
    }

    /// MISO reads the command back as it is sent. If that echo has no ones, DIO is stuck low.
    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, Self::Error> {
        let mut echo = [command.reverse_bits()];
        self.transfer(&mut read_operations(Operation::TransferInPlace(&mut echo), reply))?;
        reverse_each(reply);
        Ok(echo == [0] && is_all_low(reply))
    }
}

#[cfg(feature = "async")]
mod asynchronous {
    use embedded_hal_async::delay::DelayNs;
    use embedded_hal_async::spi::{Operation, SpiDevice};

    use super::{
        ALL_ONES, BEFORE_STB_RISES, Buffer, STB_HIGH_US, Spi, read_operations, reverse_each,
        write_operations,
    };
    use crate::bus::traits::{AsyncBus, AsyncReadBus, is_all_low};

    impl<SPI: SpiDevice, DELAY: DelayNs> Spi<SPI, DELAY> {
        async fn raise_stb_async(&mut self) -> Result<(), SPI::Error> {
            self.run_async(&mut [BEFORE_STB_RISES]).await
        }

        async fn run_async(
            &mut self,
            operations: &mut [Operation<'_, u8>],
        ) -> Result<(), SPI::Error> {
            self.delay.delay_us(STB_HIGH_US).await;
            self.stb_is_high = false;
            self.device.transaction(operations).await?;
            self.stb_is_high = true;
            Ok(())
        }

        async fn transfer_async(
            &mut self,
            operations: &mut [Operation<'_, u8>],
        ) -> Result<(), SPI::Error> {
            if !self.stb_is_high {
                self.raise_stb_async().await?;
            }
            let outcome = self.run_async(operations).await;
            if outcome.is_err() {
                drop(self.raise_stb_async().await);
            }
            outcome
        }
    }

    impl<SPI: SpiDevice, DELAY: DelayNs> AsyncBus for Spi<SPI, DELAY> {
        type Error = SPI::Error;

        async fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
            let outcome = self.raise_stb_async().await;
            self.delay.delay_ms(ms).await;
            outcome
        }

        async fn stay_idle(&mut self, ms: u32) -> Result<(), Self::Error> {
            self.delay.delay_ms(ms).await;
            Ok(())
        }

        async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
            self.transfer_async(&mut write_operations(&mut Buffer::default(), command, data)).await
        }
    }

    impl<SPI: SpiDevice, DELAY: DelayNs> AsyncReadBus for Spi<SPI, DELAY> {
        async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
            let command = [command.reverse_bits()];
            self.transfer_async(&mut read_operations(Operation::Write(&command), reply)).await?;
            reverse_each(reply);
            Ok(())
        }

        async fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
            let mut echo = [ALL_ONES];
            self.transfer_async(&mut [Operation::TransferInPlace(&mut echo), BEFORE_STB_RISES])
                .await?;
            Ok(echo == [0])
        }

        async fn read_and_test_dio(
            &mut self,
            command: u8,
            reply: &mut [u8],
        ) -> Result<bool, Self::Error> {
            let mut echo = [command.reverse_bits()];
            self.transfer_async(&mut read_operations(Operation::TransferInPlace(&mut echo), reply))
                .await?;
            reverse_each(reply);
            Ok(echo == [0] && is_all_low(reply))
        }
    }
}
