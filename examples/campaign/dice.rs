//! The random numbers of one design.

use std::ops::RangeInclusive;

pub struct Dice(fastrand::Rng);

impl Dice {
    pub fn new(seed: u32, number: u64) -> Self {
        // Neighbouring seeds give like numbers at first, and a fork does not.
        Self(fastrand::Rng::with_seed(u64::from(seed) << 32 | number).fork())
    }

    pub fn count(&mut self, range: RangeInclusive<u32>) -> u32 {
        self.0.u32(range)
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        typed(low + (high - low) * self.0.f64())
    }

    /// From 1 / `most` to `most`, evenly on a logarithmic scale.
    pub fn factor(&mut self, most: f64) -> f64 {
        most.powf(2.0 * self.0.f64() - 1.0)
    }

    /// True in this `share` of throws.
    pub fn chance(&mut self, share: f64) -> bool {
        self.0.f64() < share
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.0.usize(..choices.len())]
    }
}

/// `value` to the three digits that a user would type.
pub fn typed(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}
