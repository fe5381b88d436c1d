//! Clamped B-splines over the range 0 to 1.

use nalgebra::SVector;

use super::Interval;

/// The highest degree in use. Every CAD kernel reads it.
pub const MAX_DEGREE: usize = 5;

/// A control point, in a plane or in space.
pub type Point<const N: usize> = SVector<f64, N>;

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

    /// The weights of the control points at `t`, by the recursion of Cox and de Boor.
    fn weights(&self, t: f64) -> Row {
        let breaks = self.breaks();
        if breaks.len() == 2 {
            return Row { first: 0, weights: bernstein(self.degree, t) };
        }
        let first = breaks[1..breaks.len() - 1].partition_point(|&end| end <= t);
        let span = first + self.degree;
        let mut weights = [0.0; MAX_DEGREE + 1];
        weights[0] = 1.0;
        for degree in 1..=self.degree {
            let mut carried = 0.0;
            for (i, weight) in weights.iter_mut().enumerate().take(degree) {
                let support = Interval::new(self.knots[span + 1 + i - degree], self.knots[span + 1 + i]);
                let share = *weight / support.length();
                *weight = carried + (support.high - t) * share;
                carried = (t - support.low) * share;
            }
            weights[degree] = carried;
        }
        Row { first, weights }
    }

    /// Gives the point at `t` of any spline on this basis, from its control points.
    pub fn evaluator<const N: usize>(&self, t: f64) -> impl Fn(&[Point<N>]) -> Point<N> + use<N> {
        let Row { first, weights } = self.weights(t);
        let degree = self.degree;
        move |controls| controls[first..=first + degree].iter().zip(weights).map(|(p, w)| p * w).sum()
    }

    /// Its spans, each with the basis functions that count there.
    ///
    /// This is the recursion of [`weights`](Self::weights) on whole polynomials.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.breaks().windows(2).enumerate().map(|(first, ends)| {
            let range = Interval::new(ends[0], ends[1]);
            let span = first + self.degree;
            let mut weights = vec![[0.0; MAX_DEGREE + 1]; self.degree + 1];
            weights[0][0] = 1.0;
            for degree in 1..=self.degree {
                let mut carried = [0.0; MAX_DEGREE + 1];
                for (i, weight) in weights.iter_mut().enumerate().take(degree) {
                    let support = Interval::new(self.knots[span + 1 + i - degree], self.knots[span + 1 + i]);
                    // The weight times the share of the support that lies below the argument.
                    let constant = support.fraction_of(range.middle());
                    let slope = range.length() / 2.0 / support.length();
                    let lower = |power: usize| power.checked_sub(1).map_or(0.0, |lower| weight[lower]);
                    let rising: [f64; MAX_DEGREE + 1] =
                        std::array::from_fn(|power| constant * weight[power] + slope * lower(power));
                    *weight = std::array::from_fn(|power| carried[power] + weight[power] - rising[power]);
                    carried = rising;
                }
                weights[degree] = carried;
            }
            Span { range, first, weights }
        })
    }

    /// Prepares to interpolate at the [`nodes`](Self::nodes).
    pub fn interpolator(&self) -> Interpolator {
        let nodes = self.nodes();
        let mut rows: Vec<_> = nodes.iter().map(|&node| self.weights(node)).collect();
        // The matrix is banded and totally positive, so it factors in place without pivoting (de Boor).
        for row in 1..rows.len() {
            let Row { first, mut weights } = rows[row];
            for pivot in first..row {
                let Row { first: start, weights: above } = rows[pivot];
                weights[pivot - first] /= above[pivot - start];
                for column in pivot + 1..=start + self.degree {
                    weights[column - first] -= weights[pivot - first] * above[column - start];
                }
            }
            rows[row].weights = weights;
        }
        Interpolator { nodes, rows, degree: self.degree }
    }
}

/// The same weights on a lone span, where every support is the whole range.
fn bernstein(degree: usize, t: f64) -> [f64; MAX_DEGREE + 1] {
    let mut weights = [0.0; MAX_DEGREE + 1];
    weights[0] = 1.0;
    for _ in 0..degree {
        weights =
            std::array::from_fn(|i| i.checked_sub(1).map_or(0.0, |below| t * weights[below]) + (1.0 - t) * weights[i]);
    }
    weights
}

/// The weights of all control points at one place, of which only a few neighbours are not zero.
#[derive(Clone, Copy)]
struct Row {
    /// The first of those.
    first: usize,
    weights: [f64; MAX_DEGREE + 1],
}

/// The stretch of a basis between two breaks.
pub struct Span {
    pub range: Interval,
    /// The first control point that counts in it.
    pub first: usize,
    /// The weights of that point and its successors, as polynomials that run from −1 to 1 over the span.
    pub weights: Vec<[f64; MAX_DEGREE + 1]>,
}

impl Span {
    /// The spline with these `controls` as one such polynomial.
    pub fn polynomial<const N: usize>(&self, controls: &[Point<N>]) -> [Point<N>; MAX_DEGREE + 1] {
        let counting = || controls[self.first..].iter().zip(&self.weights);
        std::array::from_fn(|power| counting().map(|(control, weight)| control * weight[power]).sum())
    }
}

/// The factors of a basis's collocation matrix.
pub struct Interpolator {
    pub nodes: Vec<f64>,
    rows: Vec<Row>,
    degree: usize,
}

impl Interpolator {
    /// Turns the values at the nodes into control points. The first and the last stay as they are.
    pub fn solve<const N: usize>(&self, mut values: Vec<Point<N>>) -> Vec<Point<N>> {
        let inner = 1..values.len() - 1;
        for row in inner.clone() {
            let Row { first, weights } = self.rows[row];
            values[row] =
                values[row] - (first..row).map(|column| weights[column - first] * values[column]).sum::<Point<N>>();
        }
        for row in inner.rev() {
            let Row { first, weights } = self.rows[row];
            let known: Point<N> =
                (row + 1..=first + self.degree).map(|column| weights[column - first] * values[column]).sum();
            values[row] = (values[row] - known) / weights[row - first];
        }
        values
    }
}
