//! Sample rates, as people and analysers write them.

const UNITS: [(&str, f64); 4] = [("G", 1e9), ("M", 1e6), ("k", 1e3), ("", 1.0)];

/// Takes `24000000`, `24e6`, `24M`, `12,5 MHz` or `24 MS/s`, from 1 Hz to 1 THz.
pub fn parse_hz(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase().replace(',', ".");
    let text = text.trim_end_matches("hz").trim_end_matches("s/s");
    let hz = UNITS.iter().find_map(|(prefix, unit_hz)| {
        let number = text.strip_suffix(&prefix.to_ascii_lowercase())?;
        Some(number.trim().parse::<f64>().ok()? * unit_hz)
    })?;
    (1.0..=1e12).contains(&hz).then(|| hz.round() as u64)
}

pub fn format_hz(hz: u64) -> String {
    let hz = hz as f64;
    let (prefix, unit_hz) = UNITS.into_iter().find(|unit| hz >= unit.1).unwrap_or(("", 1.0));
    format!("{} {prefix}Hz", hz / unit_hz)
}

/// The time of a sample. It stops at `u64::MAX`, which is about 584 years.
pub fn ns_of_sample(index: u64, rate_hz: u64) -> u64 {
    (u128::from(index) * 1_000_000_000 / u128::from(rate_hz)).try_into().unwrap_or(u64::MAX)
}
