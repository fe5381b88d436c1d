//! The ranges of a sweep, and the share of it that one job takes.

use std::str::FromStr;

/// The most designs in one sweep.
pub const MAX_DESIGNS: usize = 10_000_000;
/// A range whose end is missed by less than this share of a step still includes it.
const STEP_SLACK: f64 = 1e-9;
/// Values keep ten decimals, which hides the noise of binary fractions.
const VALUE_SCALE: f64 = 1e10;

/// `KEY=FROM:TO:STEP`, with both ends included.
#[derive(Clone, Debug)]
pub struct Vary {
    key: String,
    from: f64,
    step: f64,
    count: usize,
}

/// One key of a design, with the value that a sweep gives it.
pub struct Setting {
    pub key: String,
    pub value: String,
}

impl FromStr for Vary {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FORM: &str = "write KEY=FROM:TO:STEP with a step above 0, such as helix_angle=0:30:5 or teeth.1=30:60:1";
        let (key, range) = text.split_once('=').ok_or(FORM)?;
        let key = key.trim();
        let numbers: Vec<_> = range.split(':').map(finite_number).collect();
        let [Some(from), Some(to), Some(step)] = numbers[..] else { return Err(FORM.into()) };
        if key.is_empty() || step == 0.0 {
            return Err(FORM.into());
        }
        let steps = ((to - from) / step).abs() + STEP_SLACK;
        if steps >= MAX_DESIGNS as f64 {
            return Err(format!("a sweep has at most {MAX_DESIGNS} designs; take a larger step"));
        }
        Ok(Self { key: key.to_owned(), from, step: step.copysign(to - from), count: steps as usize + 1 })
    }
}

fn finite_number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

impl Vary {
    fn setting(&self, index: usize) -> Setting {
        let value = self.from + self.step * index as f64;
        // Adding zero turns −0 into 0.
        let rounded = (value * VALUE_SCALE).round() / VALUE_SCALE + 0.0;
        Setting { key: self.key.clone(), value: rounded.to_string() }
    }
}

/// The number of combinations, unless it passes the limit.
pub fn size(ranges: &[Vary]) -> Option<usize> {
    let size = ranges.iter().try_fold(1usize, |size, range| size.checked_mul(range.count))?;
    (size <= MAX_DESIGNS).then_some(size)
}

/// The settings of combination `index`. The last range runs fastest.
pub fn combination(ranges: &[Vary], mut index: usize) -> Vec<Setting> {
    let mut settings = Vec::new();
    for range in ranges.iter().rev() {
        settings.insert(0, range.setting(index % range.count));
        index /= range.count;
    }
    settings
}

/// `I/N`: every Nth design, from the Ith.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub number: usize,
    pub of: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, of: 1 };

    /// Its designs in a sweep of this `size`.
    pub fn indices(self, size: usize) -> impl ExactSizeIterator<Item = usize> {
        (self.number - 1..size).step_by(self.of)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "write I/N with I from 1 to N, such as 2/8";
        let (number, of) = text.split_once('/').ok_or(FORM)?;
        match (number.parse(), of.parse()) {
            (Ok(number), Ok(of)) if (1..=of).contains(&number) => Ok(Self { number, of }),
            _ => Err(FORM),
        }
    }
}
