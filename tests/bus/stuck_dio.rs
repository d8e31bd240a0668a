//! Every bus tells a DIO that is stuck low from a reply of "no keys".

use std::fmt::Debug;

use ht1628::bus::{Bus, ReadBus, SharedLines};
use ht1628::chip;
use ht1628::sim::{Model, Simulator};

use crate::support::{at_1_mhz, driver, elapsed_ns, key};

const READ_KEYS: u8 = 0x42;

/// Passes on only the methods that a bus must have, and `is_dio_stuck_low` if `CAN_TELL`.
struct UsersBus<B, const CAN_TELL: bool>(B);

impl<B: Bus, const CAN_TELL: bool> Bus for UsersBus<B, CAN_TELL> {
    type Error = B::Error;

    fn idle(&mut self, ms: u32) -> Result<(), B::Error> {
        self.0.idle(ms)
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), B::Error> {
        self.0.write(command, data)
    }
}

impl<B: ReadBus> ReadBus for UsersBus<B, false> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), B::Error> {
        self.0.read(command, reply)
    }
}

impl<B: ReadBus> ReadBus for UsersBus<B, true> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), B::Error> {
        self.0.read(command, reply)
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, B::Error> {
        self.0.is_dio_stuck_low()
    }
}

fn gpio(sim: &Simulator) -> impl ReadBus<Error: Debug> + use<> {
    driver::<chip::Ht1628>(sim).into_bus()
}

/// The reply, and whether DIO is stuck low.
fn read(bus: &mut impl ReadBus<Error: Debug>) -> ([u8; 5], bool) {
    let mut reply = [0xEE; 5];
    let is_stuck = bus.read_and_test_dio(READ_KEYS, &mut reply).unwrap();
    (reply, is_stuck)
}

#[track_caller]
fn assert_tells(sim: &Simulator, mut bus: impl ReadBus<Error: Debug>) {
    bus.idle(200).unwrap();
    assert_eq!(read(&mut bus), ([0; 5], false));
    assert_eq!(sim.clocks(), 48);
    assert!(!bus.is_dio_stuck_low().unwrap());

    sim.press(key(3, 1)).unwrap();
    bus.idle(20).unwrap();
    let plain_ns = elapsed_ns(sim, || bus.read(READ_KEYS, &mut [0; 5]).unwrap());
    let tested_ns = elapsed_ns(sim, || assert_eq!(read(&mut bus), ([0, 1, 0, 0, 0], false)));
    assert!(tested_ns <= plain_ns, "a reply that has a one in it needs no further test");
    assert_eq!(sim.violations(), []);

    sim.unplug();
    assert_eq!(read(&mut bus), ([0xFF; 5], false));
    sim.unplug_with_pull_up();
    assert_eq!(read(&mut bus), ([0; 5], true));
    assert!(bus.is_dio_stuck_low().unwrap());
}

/// Checks each of the library's buses that needs no feature, and a user's, after `$adapt`.
macro_rules! assert_each_tells {
    ($adapt:expr) => {
        let sims = [(); 4].map(|()| Simulator::new(Model::Ht1628));
        let pins_of = |sim| driver::<chip::Ht1628>(sim).into_bus();
        assert_tells(&sims[0], $adapt(pins_of(&sims[0])));
        assert_tells(&sims[1], $adapt(at_1_mhz(&sims[1])));
        assert_tells(&sims[2], $adapt(UsersBus::<_, true>(pins_of(&sims[2]))));
        let (stb, clk, dio, delay) = sims[3].pins();
        assert_tells(&sims[3], $adapt(SharedLines::new(clk, dio, delay).attach(stb).unwrap()));
    };
}

#[test]
fn blocking_buses_tell_with_no_more_clocks() {
    assert_each_tells!(std::convert::identity);
    {
        let sim = Simulator::new(Model::Ht1628);
        let (stb, clk, dio, delay) = sim.pins();
        assert_tells(&sim, ht1628::bus::SyncSharedLines::new(clk, dio).attach(stb, delay).unwrap());
    }
}

#[test]
fn a_bus_that_cannot_tell_says_no() {
    let sim = Simulator::new(Model::Ht1628);
    sim.unplug_with_pull_up();
    assert_eq!(read(&mut UsersBus::<_, false>(gpio(&sim))), ([0; 5], false));
}

#[test]
fn a_dio_that_is_only_slow_is_not_stuck_and_a_quick_one_costs_no_time() {
    let slow = Simulator::new(Model::Ht1628).with_rise_time_ns(13_000);
    assert!(!read(&mut gpio(&slow)).1);

    let sim = Simulator::new(Model::Ht1628);
    let mut bus = gpio(&sim);
    bus.idle(200).unwrap();
    let plain_ns = elapsed_ns(&sim, || bus.read(READ_KEYS, &mut [0; 5]).unwrap());
    assert_eq!(elapsed_ns(&sim, || assert!(!read(&mut bus).1)), plain_ns);
}

mod asynchronous {
    use ht1628::bus::{AsyncBus, AsyncReadBus};

    use super::*;
    use crate::support::block_on;

    impl<B: AsyncBus, const CAN_TELL: bool> AsyncBus for UsersBus<B, CAN_TELL> {
        type Error = B::Error;

        async fn idle(&mut self, ms: u32) -> Result<(), B::Error> {
            self.0.idle(ms).await
        }

        async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), B::Error> {
            self.0.write(command, data).await
        }
    }

    impl<B: AsyncReadBus> AsyncReadBus for UsersBus<B, false> {
        async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), B::Error> {
            self.0.read(command, reply).await
        }
    }

    impl<B: AsyncReadBus> AsyncReadBus for UsersBus<B, true> {
        async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), B::Error> {
            self.0.read(command, reply).await
        }

        async fn is_dio_stuck_low(&mut self) -> Result<bool, B::Error> {
            self.0.is_dio_stuck_low().await
        }
    }

    /// An async bus as a blocking one. It waits as the async driver does, with `stay_idle`.
    struct Awaited<B>(B);

    impl<B: AsyncBus> Bus for Awaited<B> {
        type Error = B::Error;

        fn idle(&mut self, ms: u32) -> Result<(), B::Error> {
            block_on(self.0.idle(ms / 2))?;
            block_on(self.0.stay_idle(ms - ms / 2))
        }

        fn write(&mut self, command: u8, data: &[u8]) -> Result<(), B::Error> {
            block_on(self.0.write(command, data))
        }
    }

    impl<B: AsyncReadBus> ReadBus for Awaited<B> {
        fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), B::Error> {
            block_on(self.0.read(command, reply))
        }

        fn is_dio_stuck_low(&mut self) -> Result<bool, B::Error> {
            block_on(self.0.is_dio_stuck_low())
        }

        fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, B::Error> {
            block_on(self.0.read_and_test_dio(command, reply))
        }
    }

    #[test]
    fn async_buses_tell_with_no_more_clocks() {
        assert_each_tells!(Awaited);
        {
            let sim = Simulator::new(Model::Ht1628);
            let (stb, clk, dio, delay) = sim.pins();
            let lines = ht1628::bus::AsyncSharedLines::new(clk, dio);
            assert_tells(&sim, Awaited(lines.attach(stb, delay).unwrap()));
        }
    }

    #[test]
    fn an_async_bus_that_cannot_tell_says_no() {
        let sim = Simulator::new(Model::Ht1628);
        sim.unplug_with_pull_up();
        assert_eq!(read(&mut Awaited(UsersBus::<_, false>(at_1_mhz(&sim)))), ([0; 5], false));
    }
}
