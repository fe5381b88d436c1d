//! Clamped B-splines over the range 0 to 1.

use nalgebra::DMatrix;

use super::Vec2;

/// The highest degree in use. Every CAD kernel reads it.
pub const MAX_DEGREE: usize = 5;

/// A degree and a knot vector.
#[derive(Clone, Debug)]
pub struct Basis {
    degree: usize,
    knots: Vec<f64>,
}

impl Basis {
    /// The basis whose spans end at `breaks`, which rise from 0 to 1.
    pub fn new(degree: usize, breaks: &[f64]) -> Self {
        let knots = [&vec![0.0; degree], breaks, &vec![1.0; degree]].concat();
        Self { degree, knots }
    }

    /// The full knot vector.
    pub fn knots(&self) -> &[f64] {
        &self.knots
    }

    /// The ends of the spans.
    pub fn breaks(&self) -> &[f64] {
        &self.knots[self.degree..self.knots.len() - self.degree]
    }

    /// The Greville abscissae: one parameter for each control point, where its influence peaks.
    /// They are also the control values of the spline that equals its parameter.
    pub fn nodes(&self) -> Vec<f64> {
        let inner = &self.knots[1..self.knots.len() - 1];
        inner.windows(self.degree).map(|knots| knots.iter().sum::<f64>() / self.degree as f64).collect()
    }

    /// The first control point that counts at `t`, and the weights of it and its successors.
    fn weights(&self, t: f64) -> (usize, [f64; MAX_DEGREE + 1]) {
        let breaks = self.breaks();
        let first = breaks[1..breaks.len() - 1].partition_point(|&end| end <= t);
        let span = first + self.degree;
        let mut weights = [0.0; MAX_DEGREE + 1];
        weights[0] = 1.0;
        for degree in 1..=self.degree {
            let mut carried = 0.0;
            for (i, weight) in weights.iter_mut().enumerate().take(degree) {
                let (low, high) = (self.knots[span + 1 + i - degree], self.knots[span + 1 + i]);
                let share = *weight / (high - low);
                *weight = carried + (high - t) * share;
                carried = (t - low) * share;
            }
            weights[degree] = carried;
        }
        (first, weights)
    }

    /// Gives the point at `t` of any spline on this basis, from its control points.
    pub fn evaluator(&self, t: f64) -> impl Fn(&[Vec2]) -> Vec2 + use<> {
        let ((first, weights), degree) = (self.weights(t), self.degree);
        move |controls| controls[first..=first + degree].iter().zip(weights).map(|(p, w)| p * w).sum()
    }

    /// The control points of several splines, given `values[node][spline]` at the
    /// [`nodes`](Self::nodes). Each spline starts and ends exactly on its first and last value.
    pub fn interpolate(&self, values: &[Vec<Vec2>]) -> Option<Vec<Vec<Vec2>>> {
        let (count, splines) = (values.len(), values.first()?.len());
        let mut matrix = DMatrix::zeros(count, count);
        for (row, node) in self.nodes().into_iter().enumerate() {
            let (first, weights) = self.weights(node);
            for (i, weight) in weights.into_iter().take(self.degree + 1).enumerate() {
                matrix[(row, first + i)] = weight;
            }
        }
        let known = DMatrix::from_fn(count, 2 * splines, |row, column| values[row][column / 2][column % 2]);
        let solved = matrix.lu().solve(&known)?;
        let control = |row: usize, spline: usize| match row == 0 || row == count - 1 {
            true => values[row][spline],
            false => Vec2::new(solved[(row, 2 * spline)], solved[(row, 2 * spline + 1)]),
        };
        Some((0..splines).map(|spline| (0..count).map(|row| control(row, spline)).collect()).collect())
    }
}
