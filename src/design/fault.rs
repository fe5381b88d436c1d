//! A reason to refuse a design, before it is pointed at a line.

/// What is wrong, which keys can be blamed, and which other values are worth a try.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The first of these that the user wrote gets the blame.
    pub keys: Vec<String>,
    /// Holds no figures, so that two faults of one kind compare equal.
    pub message: String,
    pub help: String,
    /// Runs of `KEY=VALUE` settings that might cure it, the likeliest first.
    pub trials: Vec<Vec<String>>,
}

impl Fault {
    pub fn new(keys: &[&str], message: impl Into<String>, help: impl Into<String>) -> Self {
        let keys = keys.iter().map(|&key| key.to_owned()).collect();
        Self { keys, message: message.into(), help: help.into(), trials: Vec::new() }
    }

    /// Adds values of `key` to try, in order.
    pub fn trying<T: std::fmt::Display>(mut self, key: &str, values: impl IntoIterator<Item = T>) -> Self {
        self.trials.push(values.into_iter().map(|value| format!("{key}={value}")).collect());
        self
    }
}

/// A few dozen round numbers on the way from `from` to `to`, leaving out `from`.
pub fn steps(from: f64, to: f64) -> Vec<f64> {
    let rough = (to - from).abs() / 40.0;
    if !(rough > 1e-9 && rough.is_finite()) {
        return Vec::new();
    }
    let decade = 10f64.powf(rough.log10().floor());
    let size = [1.0, 2.0, 5.0].into_iter().find(|size| size * decade >= rough).unwrap_or(10.0);
    let step = (size * decade).copysign(to - from);
    let (first, last) = ((from / step + 1e-9).floor() as i64, (to / step + 1e-9).floor() as i64);
    (first.saturating_add(1)..=last).map(|count| (count as f64 * step * 1e9).round() / 1e9 + 0.0).collect()
}

/// `value` rounded for a message: to a thousandth, which prints without trailing zeros.
pub fn short(value: f64) -> f64 {
    (value * 1e3).round() / 1e3 + 0.0
}
