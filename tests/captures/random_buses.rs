//! Legal firmware with random times and traffic, on a random analyser.

use crate::support::wave::{DIO, Host, Wave};
use crate::support::{Random, replay, seed, seeds};

const RATES_KHZ: [u64; 12] =
    [250, 500, 1_000, 1_000, 2_000, 2_000, 4_000, 8_000, 12_000, 24_000, 48_000, 100_000];

/// Seeds past the quick run that have found a fault.
const ONCE_WRONG: [u64; 4] = [291, 362, 366, 2_474];

/// Keeps a TM1628's limits.
fn host(random: &mut Random) -> Host {
    let slowest = random.one_of(&[1_500, 4_000, 12_000]);
    let (low, high) = (random.between(500, slowest), random.between(500, slowest));
    let (soon, late) = (random.between(0, 300) as i64, random.between(100, 400) as i64);
    let dio_after = random.one_of(&[soon, soon, low as i64 - late, late - high as i64]);
    let latest_release = random.one_of(&[300, 2_000]);
    Host {
        low,
        high,
        dio_after,
        release_after: random.between(100, latest_release),
        to_stb: random.between(1_000_u64.saturating_sub(high), 3_000),
        stb_high: random.between(1_000, 4 * slowest),
        always_releases: low % 4 == 0,
        dout: DIO,
    }
}

fn traffic(random: &mut Random) -> Vec<Vec<u8>> {
    let mut transfers = Vec::new();
    for _ in 0..random.between(1, 3) {
        transfers.push(vec![0x03]);
        if random.between(0, 2) == 0 {
            transfers.push(vec![0x44]);
            transfers.extend((0..4).map(|grid| vec![0xC0 + 2 * grid, random.bytes(1, 1)[0]]));
        } else {
            transfers.extend([vec![0x40], [vec![0xC0], random.bytes(14, 14)].concat()]);
        }
        transfers.push(vec![random.between(0x88, 0x8F) as u8]);
        let reply = (0..random.one_of(&[2, 5, 5])).map(|_| random.one_of(&[0, 0, 0, 0x01, 0x12]));
        transfers.push([0x42].into_iter().chain(reply).collect());
    }
    transfers
}

#[test]
fn none_is_blamed_or_read_wrongly_as_clean() {
    let (mut failures, mut clean, mut all) = (Vec::new(), 0, 0);
    for (seed, mut random) in seeds(250).chain(ONCE_WRONG.map(seed)) {
        let (host, sent) = (host(&mut random), traffic(&mut random));
        let mut wave = Wave::idle(3);
        for bytes in &sent {
            wave.end_ns += random.between(0, 1_000);
            host.add(&mut wave, bytes, 8 * bytes.len());
        }
        let copies = random.one_of(&[0, 0, 1, 3]);
        for _ in 0..copies {
            let (line, one_in) = (random.one_of(&[0, 1, 2, 2]), random.one_of(&[3, 30, 300]));
            wave = wave.with_copy(line, one_in, &mut random);
        }
        let mut order: Vec<_> = (0..3 + copies).collect();
        order.sort_by_cached_key(|_| random.between(0, 999));
        let hz = 1_000 * random.one_of(&RATES_KHZ);
        let samples = wave.in_order(&order).sampled_at(hz);
        let rounded = samples.csv("Time [s]", |seconds| format!("{seconds:.8}"));
        let shape = random.between(0, 2) as usize;
        let outcome =
            replay(&*[samples.vcd(), samples.vcd_with_rate(), rounded][shape], "--chip TM1628");

        let is_easy = copies == 0 && hz >= 8_000_000;
        let is_right = match outcome.status {
            0 => outcome.transfers() == sent,
            status => status == 2 && !is_easy && !outcome.text.contains("VIOLATION"),
        };
        if !is_right {
            println!("seed {seed}, {hz} Hz, shape {shape}, {order:?}, {host:?}\n{sent:02X?}");
            println!("{}", outcome.text);
            failures.push((seed, outcome.status));
        }
        (clean, all) = (clean + usize::from(outcome.status == 0), all + 1);
    }
    println!("{clean} of {all} were clean");
    assert_eq!(failures, []);
    assert!(2 * clean > all, "refusing them is no way to pass");
}
