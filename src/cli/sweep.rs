//! The ranges of a sweep, and the share of it that one job takes.

use std::str::FromStr;

/// The most designs in one sweep.
pub const MAX_DESIGNS: usize = 10_000_000;

/// `KEY=FROM:TO:STEP`, with both ends included.
#[derive(Clone, Debug)]
pub struct Vary {
    key: String,
    from: f64,
    step: f64,
    count: usize,
}

impl FromStr for Vary {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let form =
            || "write KEY=FROM:TO:STEP with a step above 0, such as helix_angle=0:30:5 or teeth.1=30:60:1".to_owned();
        let (key, range) = text.split_once('=').filter(|(key, _)| !key.trim().is_empty()).ok_or_else(form)?;
        let numbers: Option<Vec<f64>> =
            range.split(':').map(|number| number.trim().parse().ok().filter(|it: &f64| it.is_finite())).collect();
        let Some(&[from, to, step]) = numbers.as_deref().filter(|numbers| numbers.last() != Some(&0.0)) else {
            return Err(form());
        };
        let steps = ((to - from) / step).abs() + 1e-9;
        if steps >= MAX_DESIGNS as f64 {
            return Err(format!("a sweep has at most {MAX_DESIGNS} designs; take a larger step"));
        }
        Ok(Self { key: key.trim().to_owned(), from, step: step.copysign(to - from), count: steps as usize + 1 })
    }
}

/// The number of combinations, unless it passes the limit.
pub fn size(ranges: &[Vary]) -> Option<usize> {
    ranges.iter().try_fold(1usize, |size, range| size.checked_mul(range.count)).filter(|size| *size <= MAX_DESIGNS)
}

/// The keys and values of combination `index`. The last range runs fastest.
pub fn combination(ranges: &[Vary], mut index: usize) -> Vec<(String, String)> {
    let mut values = Vec::new();
    for range in ranges.iter().rev() {
        let value = range.from + range.step * (index % range.count) as f64;
        values.insert(0, (range.key.clone(), ((value * 1e10).round() / 1e10 + 0.0).to_string()));
        index /= range.count;
    }
    values
}

/// `I/N`: every Nth design, from the Ith.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub number: usize,
    pub of: usize,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let shard = text
            .split_once('/')
            .and_then(|(number, of)| Some(Self { number: number.parse().ok()?, of: of.parse().ok()? }));
        shard
            .filter(|shard| (1..=shard.of).contains(&shard.number))
            .ok_or_else(|| "write I/N with I from 1 to N, such as 2/8".to_owned())
    }
}
