//! Where along a curve its chords should end.
//!
//! A chord of length l, along which the curve turns by θ, sags by lθ/8. So a stretch needs
//! √(lθ / 8s) chords for the sag s, and chords sag alike if each takes an equal share of that sum.

use crate::geometry::{Vec3, lerp, spaced};

/// The steps at which the bend of a curve is sampled.
pub const STEPS: usize = 24;
/// The most that one chord turns, in radians. It keeps small features in shape at coarse tolerances.
const MAX_TURN: f64 = 0.6;
/// A step that seems to turn by more radians than this holds a cusp, which more chords do not help.
const CUSP_TURN: f64 = 1.0;
/// No step counts for less than this share of the mean. That keeps chords short across an
/// inflection, where twist sets the error.
const LEAST_SHARE_OF_MEAN: f64 = 0.6;
/// Nor for less than this many chords, so that a straight line is divided evenly.
const LEAST_DENSITY: f64 = 1e-3;

/// How many chords a curve needs along each of its [`STEPS`].
#[derive(Clone, Copy, Default)]
pub struct Density([f64; STEPS]);

impl Density {
    /// For chords that sag by `sag`, of the curve through `points`: the ends and middles of the steps.
    pub fn of(points: &[Vec3], sag: f64) -> Self {
        Self(std::array::from_fn(|step| {
            let first_half = points[2 * step + 1] - points[2 * step];
            let second_half = points[2 * step + 2] - points[2 * step + 1];
            // An arc turns twice as far as the chords of its halves do.
            let turn = 2.0 * first_half.cross(&second_half).norm().atan2(first_half.dot(&second_half));
            let length = first_half.norm() + second_half.norm();
            let for_sag = (turn * length / (8.0 * sag)).sqrt();
            for_sag.max(turn.min(CUSP_TURN) / MAX_TURN)
        }))
    }

    /// What serves both curves.
    pub fn max(self, other: Self) -> Self {
        Self(std::array::from_fn(|step| self.0[step].max(other.0[step])))
    }

    /// The chords that the whole curve needs.
    pub fn total(&self) -> f64 {
        self.0.iter().sum()
    }

    /// The parameters that divide the curve into `count` chords of about equal sag.
    pub fn divide(&self, count: usize) -> Vec<f64> {
        let floor = LEAST_SHARE_OF_MEAN * self.total() / STEPS as f64 + LEAST_DENSITY;
        let mut sums = [0.0; STEPS + 1];
        for (step, density) in self.0.into_iter().enumerate() {
            sums[step + 1] = sums[step] + density.max(floor);
        }
        let parameter_at = |sum: f64| {
            let step = sums[1..STEPS].partition_point(|&end| end < sum);
            let share_of_step = (sum - sums[step]) / (sums[step + 1] - sums[step]);
            lerp(step as f64, step as f64 + 1.0, share_of_step) / STEPS as f64
        };
        spaced(0.0, sums[STEPS], count).map(parameter_at).collect()
    }
}
