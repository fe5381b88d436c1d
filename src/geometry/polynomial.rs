//! Polynomials over the range −1 to 1, as their terms from the constant one up.
//!
//! On that range no power exceeds 1, so the sizes of the terms bound the polynomial.

use std::f64::consts::PI;
use std::ops::{Add, Mul};
use std::sync::LazyLock;

use nalgebra::SMatrix;

use super::Interval;
use super::spline::MAX_DEGREE;

/// The most terms of a polynomial.
pub const TERMS: usize = MAX_DEGREE + 1;
/// The range of every polynomial's argument.
pub const UNIT: Interval = Interval::new(-1.0, 1.0);

/// A number, a vector or a matrix.
pub trait Term: Copy + Add<Output = Self> + Mul<f64, Output = Self> {}

impl<T: Copy + Add<Output = T> + Mul<f64, Output = T>> Term for T {}

/// The value of `window` that the argument `x` stands for.
pub fn within(window: Interval, x: f64) -> f64 {
    window.middle() + x * window.length() / 2.0
}

/// The value at `x`. There must be at least one term.
pub fn value<T: Term>(terms: &[T], x: f64) -> T {
    let last = terms.len() - 1;
    terms[..last].iter().rev().fold(terms[last], |sum, &term| sum * x + term)
}

/// Rewrites `terms` so that their whole range covers only `window` of the present one.
///
/// Horner's scheme, repeated, moves the origin to the middle of the window. The powers are then scaled.
#[inline]
pub fn restrict<T: Term>(terms: &mut [T], window: Interval) {
    let middle = window.middle();
    let half = window.length() / 2.0;
    let mut scale = 1.0;
    for power in 0..terms.len() {
        for lower in (power..terms.len() - 1).rev() {
            terms[lower] = terms[lower] + terms[lower + 1] * middle;
        }
        terms[power] = terms[power] * scale;
        scale *= half;
    }
}

/// Chebyshev's point `index`. At whole numbers these are the [`nodes`], and half way
/// between them an interpolant's error peaks.
pub fn chebyshev_point(index: f64) -> f64 {
    -(PI * index / MAX_DEGREE as f64).cos()
}

/// Chebyshev's points, both ends among them.
pub fn nodes() -> [f64; TERMS] {
    static NODES: LazyLock<[f64; TERMS]> = LazyLock::new(|| std::array::from_fn(|node| chebyshev_point(node as f64)));
    *NODES
}

/// The polynomial that has these `values` at the [`nodes`].
pub fn through<T: Term>(values: [T; TERMS]) -> [T; TERMS] {
    static INVERSE: LazyLock<SMatrix<f64, TERMS, TERMS>> = LazyLock::new(|| {
        let powers =
            SMatrix::<f64, TERMS, TERMS>::from_fn(|node, power| chebyshev_point(node as f64).powi(power as i32));
        powers.try_inverse().expect("the nodes are distinct")
    });
    std::array::from_fn(|power| {
        let share = |node: usize| values[node] * INVERSE[(power, node)];
        (1..TERMS).fold(share(0), |sum, node| sum + share(node))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_restricted_interpolant_still_equals_its_quintic() {
        let quintic = |x: f64| (x - 0.3).powi(5) + 2.0 * x * x;
        let window = Interval::new(0.2, 0.9);
        let mut terms = through(nodes().map(quintic));
        restrict(&mut terms, window);
        for x in [-1.0, -0.4, 0.7] {
            assert!((value(&terms, x) - quintic(within(window, x))).abs() < 1e-13);
        }
    }
}
