//! Numbers as ASCII, for the formats that hold many thousands.
//!
//! Digits are made eight at a time. All eight are written, and the zeros that do not count are cut off again.

/// The least number of nine digits.
const GROUP: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The digits of a `number` below [`GROUP`], the first in the lowest byte.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    const PAIRS: [u16; 100] = {
        let mut pairs = [0; 100];
        let mut pair = 0;
        while pair < 100 {
            pairs[pair as usize] = u16::from_le_bytes([b'0' + pair / 10, b'0' + pair % 10]);
            pair += 1;
        }
        pairs
    };
    let four_digits =
        |number: u32| u64::from(PAIRS[number as usize / 100]) | u64::from(PAIRS[number as usize % 100]) << 16;
    four_digits(number as u32 / 10_000) | four_digits(number as u32 % 10_000) << 32
}

#[inline(always)]
fn push_digits(text: &mut Vec<u8>, digits: u64, cut_off: u32) {
    text.extend_from_slice(&digits.to_le_bytes());
    text.truncate(text.len() - cut_off as usize);
}

#[inline(always)]
pub fn push_whole(text: &mut Vec<u8>, number: u64) {
    if number >= GROUP {
        return push_long(text, number);
    }
    let digits = eight_digits(number);
    let leading_zeros = ((digits ^ ZEROS).trailing_zeros() / 8).min(7);
    push_digits(text, digits >> (8 * leading_zeros), leading_zeros);
}

#[cold]
fn push_long(text: &mut Vec<u8>, number: u64) {
    text.extend_from_slice(number.to_string().as_bytes());
}

/// Adds the number `whole` + `decimals` / `one`, with its point and without zeros at its end. `one` is a power of
/// ten, up to the sixteenth.
#[inline(always)]
pub fn push_decimal(text: &mut Vec<u8>, whole: u64, decimals: u64, one: u64) {
    push_whole(text, whole);
    text.push(b'.');
    let (first, second) = if one <= GROUP {
        (decimals * (GROUP / one), 0)
    } else {
        (decimals / (one / GROUP), decimals % (one / GROUP) * (GROUP * GROUP / one))
    };
    if second > 0 {
        push_digits(text, eight_digits(first), 0);
    }
    let last = eight_digits(if second > 0 { second } else { first });
    push_digits(text, last, (last ^ ZEROS).leading_zeros() / 8);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(20_000))]

        #[test]
        fn the_digits_are_those_of_the_standard_library(
            whole: u64, shift in 0..64u32, digits: u64, places in 1..=16usize, dropped in 0..=16u32,
        ) {
            let (whole, one, step) = (whole >> shift, 10u64.pow(places as u32), 10u64.pow(dropped));
            let decimals = digits % one / step * step;
            let mut text = Vec::new();
            push_decimal(&mut text, whole, decimals, one);
            let expected = format!("{whole}.{decimals:0places$}");
            prop_assert_eq!(str::from_utf8(&text).unwrap(), expected.trim_end_matches('0'));
        }
    }
}
