//! Random values, weighted towards those that fit on a few digits.

use proptest::prelude::*;

pub fn any_integer() -> impl Strategy<Value = i64> {
    (any::<i64>(), 0..64).prop_map(|(value, shift)| value >> shift)
}

pub fn any_float() -> impl Strategy<Value = f32> {
    let halves = (-9_999..9_999, 0..8).prop_map(|(top, shift)| top as f32 / (1 << shift) as f32);
    let any_bits = any::<u32>().prop_map(f32::from_bits);
    prop_oneof![halves, -1e3..1e3_f32, -1e8..1e8_f32, any_bits]
}

pub fn any_text() -> impl Strategy<Value = String> {
    prop_oneof![any::<String>(), "[ .,:8a°\r\n]{0,12}"]
}
