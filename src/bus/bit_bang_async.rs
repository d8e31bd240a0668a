use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::delay::DelayNs;

use super::lines::{ErrorOf, Lines, PinError, SLOWEST_RISE_US};
use super::pause::Pause;
use super::{AsyncBus, AsyncReadBus, BitBang};

/// The bus while a future uses it. If the future is dropped, this raises the lines.
struct EndsTransferOnDrop<'a, STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY> {
    lines: &'a mut Lines<STB, CLK, DIO>,
    delay: &'a mut DELAY,
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY> Drop
    for EndsTransferOnDrop<'_, STB, CLK, DIO, DELAY>
{
    // A chip left selected would take in transfers meant for others on the same lines.
    fn drop(&mut self) {
        if !self.lines.is_idle {
            drop(self.lines.raise_all());
        }
    }
}

// These mirror the blocking methods of the same names.
impl<'a, STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs>
    EndsTransferOnDrop<'a, STB, CLK, DIO, DELAY>
{
    fn new(BitBang { lines, delay }: &'a mut BitBang<STB, CLK, DIO, DELAY>) -> Self {
        Self { lines, delay }
    }

    async fn go_idle_after(&mut self, pause: Pause) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        self.lines.is_idle = false;
        pause.wait_async(self.delay).await;
        let raised = self.lines.raise_all();
        self.lines.timing.stb_high.wait_async(self.delay).await;
        self.lines.is_idle = raised.is_ok();
        raised
    }

    async fn go_idle(&mut self) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        self.go_idle_after(self.lines.timing.stb_high).await
    }

    async fn send(&mut self, command: u8, data: &[u8]) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        if !self.lines.is_idle {
            self.go_idle().await?;
        }
        self.lines.start_transfer()?;
        self.send_byte(command).await?;
        for &byte in data {
            self.send_byte(byte).await?;
        }
        Ok(())
    }

    async fn send_byte(&mut self, mut bits: u8) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        for _ in 0..8 {
            self.lines.put_bit(bits)?.wait_async(self.delay).await;
            self.lines.latch_bit()?.wait_async(self.delay).await;
            bits >>= 1;
        }
        Ok(())
    }

    async fn receive(&mut self, reply: &mut [u8]) -> Result<(), ErrorOf<STB, CLK, DIO>>
    where
        DIO: InputPin,
    {
        self.lines.release_dio()?.wait_async(self.delay).await;
        for byte in reply {
            for _ in 0..8 {
                self.lines.set_reply_clock(false)?.wait_async(self.delay).await;
                self.lines.set_reply_clock(true)?.wait_async(self.delay).await;
                self.lines.sample(byte)?;
            }
        }
        Ok(())
    }

    async fn end_transfer(
        &mut self,
        mut outcome: Result<(), ErrorOf<STB, CLK, DIO>>,
    ) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        if outcome.is_ok() {
            outcome = self.go_idle_after(self.lines.timing.before_stb_rises).await;
        }
        if outcome.is_err() {
            drop(self.go_idle().await);
        }
        outcome
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> BitBang<STB, CLK, DIO, DELAY> {
    /// [`AsyncBus::idle`] without its wait. Shared lines use it, because they must be free during
    /// that wait.
    pub(super) async fn go_idle_async(&mut self) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        EndsTransferOnDrop::new(self).go_idle().await
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> AsyncBus
    for BitBang<STB, CLK, DIO, DELAY>
{
    type Error = ErrorOf<STB, CLK, DIO>;

    async fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let outcome = self.go_idle_async().await;
        self.delay.delay_ms(ms).await;
        outcome
    }

    async fn stay_idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        self.delay.delay_ms(ms).await;
        Ok(())
    }

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut bus = EndsTransferOnDrop::new(self);
        let outcome = bus.send(command, data).await;
        bus.end_transfer(outcome).await
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for BitBang<STB, CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let mut bus = EndsTransferOnDrop::new(self);
        let mut outcome = bus.send(command, &[]).await;
        if outcome.is_ok() {
            outcome = bus.receive(reply).await;
        }
        bus.end_transfer(outcome).await
    }

    async fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        self.idle(0).await?;
        self.delay.delay_us(SLOWEST_RISE_US).await;
        self.lines.dio.is_low().map_err(PinError::Dio)
    }

    async fn read_and_test_dio(
        &mut self,
        command: u8,
        reply: &mut [u8],
    ) -> Result<bool, Self::Error> {
        self.read(command, reply).await?;
        Ok(self.lines.dio.is_low().map_err(PinError::Dio)? && self.is_dio_stuck_low().await?)
    }
}
