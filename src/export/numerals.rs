//! Numbers as ASCII, for the formats that hold many thousands.
//!
//! Digits are made eight at a time. All eight are written, and the zeros that do not count are cut off again.

/// The least number of nine digits.
const GROUP: u64 = 100_000_000;

/// The two characters of each number below a hundred.
const PAIRS: [u16; 100] = {
    let mut pairs = [0; 100];
    let mut pair = 0;
    while pair < 100 {
        pairs[pair as usize] = u16::from_le_bytes([b'0' + pair / 10, b'0' + pair % 10]);
        pair += 1;
    }
    pairs
};

/// Eight characters in one word, the first in its lowest byte.
#[derive(Clone, Copy)]
struct Digits(u64);

impl Digits {
    const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

    /// Those of a `number` below [`GROUP`], with zeros in front.
    #[inline(always)]
    fn of(number: u64) -> Self {
        let two_digits = |number: u32| u64::from(PAIRS[number as usize]);
        let four_digits = |number: u32| two_digits(number / 100) | two_digits(number % 100) << 16;
        Self(four_digits(number as u32 / 10_000) | four_digits(number as u32 % 10_000) << 32)
    }

    #[inline(always)]
    fn zeros_in_front(self) -> u32 {
        (self.0 ^ Self::ZEROS).trailing_zeros() / u8::BITS
    }

    #[inline(always)]
    fn zeros_behind(self) -> u32 {
        (self.0 ^ Self::ZEROS).leading_zeros() / u8::BITS
    }

    #[inline(always)]
    fn push_but_for_last(self, count: u32, text: &mut Vec<u8>) {
        text.extend_from_slice(&self.0.to_le_bytes());
        text.truncate(text.len() - count as usize);
    }

    #[inline(always)]
    fn push_but_for_first(self, count: u32, text: &mut Vec<u8>) {
        Self(self.0 >> (u8::BITS * count)).push_but_for_last(count, text);
    }
}

#[inline(always)]
pub fn push_whole(text: &mut Vec<u8>, number: u64) {
    /// The number 0 keeps one.
    const MOST_ZEROS_DROPPED: u32 = 7;
    if number >= GROUP {
        return push_long(text, number);
    }
    let digits = Digits::of(number);
    digits.push_but_for_first(digits.zeros_in_front().min(MOST_ZEROS_DROPPED), text);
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
    let (first_eight, next_eight) = if one <= GROUP {
        (decimals * (GROUP / one), 0)
    } else {
        let eighth_place = one / GROUP;
        (decimals / eighth_place, decimals % eighth_place * (GROUP / eighth_place))
    };
    if next_eight > 0 {
        Digits::of(first_eight).push_but_for_last(0, text);
    }
    let last = Digits::of(if next_eight > 0 { next_eight } else { first_eight });
    last.push_but_for_last(last.zeros_behind(), text);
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
