//! How many digits a number keeps in a file.

/// Anything smaller is what arithmetic has left of a zero.
const NOISE: f64 = 1e-13;

/// `value` to twelve digits, which hides the noise of arithmetic and nothing else.
pub fn rounded(value: f64) -> f64 {
    if value.abs() < NOISE { 0.0 } else { significant(value) }
}

/// The same for a `value` that may be as small as it likes, such as an inertia in kg·m².
pub fn significant(value: f64) -> f64 {
    scaled_and_rounded(value).unwrap_or_else(|| format!("{value:.11e}").parse().unwrap_or(value))
}

/// The same without printing. `None` where that could differ: beyond the exact powers of ten, and near a tie.
fn scaled_and_rounded(value: f64) -> Option<f64> {
    const TWELVE_DIGITS: std::ops::Range<f64> = 1e11..1e12;
    const EXACT_POWERS: std::ops::RangeInclusive<f64> = 0.0..=19.0;
    /// In the last digit. The product's own rounding is a tenth of it.
    const NEAR_TIE: f64 = 1e-3;
    let decimals = Some(11.0 - value.abs().log10().floor()).filter(|decimals| EXACT_POWERS.contains(decimals))?;
    let scale = 10u64.pow(decimals as u32) as f64;
    let units = value * scale;
    let is_clear = TWELVE_DIGITS.contains(&units.abs()) && (units - units.round()).abs() < 0.5 - NEAR_TIE;
    is_clear.then(|| units.round() / scale)
}

/// The rounded `values`, with a `separator` between them.
pub fn joined(values: impl IntoIterator<Item = f64>, separator: &str) -> String {
    let texts: Vec<_> = values.into_iter().map(|value| rounded(value).to_string()).collect();
    texts.join(separator)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(20_000))]

        #[test]
        fn twelve_digits_are_those_that_are_printed(digits in -10.0..10.0f64, power in -12..15) {
            let value = digits * 10f64.powi(power);
            prop_assert_eq!(significant(value), format!("{value:.11e}").parse::<f64>().unwrap());
        }
    }
}
