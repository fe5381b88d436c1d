//! How far two triangles are from the piece of surface that they stand for.

use std::ops::Range;

use crate::geometry::{Vec3, worst};

/// The number of steps at which a cell is probed in each direction.
pub const PROBES: usize = 4;
/// Squared distances that differ by less than this, in mm², are equal. Rounding then does not
/// choose the diagonal of a flat cell.
const TIE: f64 = 1e-18;

#[derive(Clone, Copy)]
pub enum Diagonal {
    /// From the first corner to the opposite one.
    Rising,
    Falling,
}

impl Diagonal {
    /// The two triangles of a cell whose corners run anticlockwise.
    pub fn halves<T: Copy>(self, [a, b, c, d]: [T; 4]) -> [[T; 3]; 2] {
        match self {
            Self::Rising => [[a, b, c], [a, c, d]],
            Self::Falling => [[a, b, d], [b, c, d]],
        }
    }
}

/// The better way to halve a cell.
#[derive(Clone, Copy)]
pub struct Halving {
    pub diagonal: Diagonal,
    pub error: f64,
    /// That on its two sides along the axis, which only more rows can lessen.
    pub rail_error: f64,
}

/// Halves the cell whose surface `at` gives for columns and rows from 0 to [`PROBES`].
///
/// A twisted cell strays most across its diagonal, so the chords of its sides are no measure. The
/// diagonal that passes nearer to the cell's middle is taken, and every probe is measured against it.
pub fn halve(at: impl Fn(usize, usize) -> Vec3) -> Halving {
    let corners = [at(0, 0), at(PROBES, 0), at(PROBES, PROBES), at(0, PROBES)];
    let rising = HalvedCell::new(corners, Diagonal::Rising);
    let falling = HalvedCell::new(corners, Diagonal::Falling);
    let middle = at(PROBES / 2, PROBES / 2);
    let cell = if rising.squared_distance(middle) <= falling.squared_distance(middle) + TIE { rising } else { falling };

    let error_in =
        |column: usize, rows: Range<usize>| worst(rows.map(|row| cell.squared_distance(at(column, row)))).sqrt();
    let rail_error = error_in(0, 1..PROBES).max(error_in(PROBES, 1..PROBES));
    let between_rails = worst((1..PROBES).map(|column| error_in(column, 0..PROBES + 1)));
    Halving { diagonal: cell.diagonal, error: rail_error.max(between_rails), rail_error }
}

struct HalvedCell {
    diagonal: Diagonal,
    facets: [Facet; 2],
}

impl HalvedCell {
    fn new(corners: [Vec3; 4], diagonal: Diagonal) -> Self {
        Self { diagonal, facets: diagonal.halves(corners).map(Facet::new) }
    }

    fn squared_distance(&self, point: Vec3) -> f64 {
        let [first, second] = &self.facets;
        first.squared_distance(point).min(second.squared_distance(point))
    }
}

pub struct Facet {
    corners: [Vec3; 3],
    normal: Vec3,
}

impl Facet {
    pub fn new(corners: [Vec3; 3]) -> Self {
        let [a, b, c] = corners;
        Self { corners, normal: (b - a).cross(&(c - a)).normalize() }
    }

    /// To the nearest side that `point` lies outside of, or else to the facet's plane.
    pub fn squared_distance(&self, point: Vec3) -> f64 {
        let mut nearest = f64::INFINITY;
        for corner in 0..3 {
            let side = self.corners[(corner + 1) % 3] - self.corners[corner];
            let offset = point - self.corners[corner];
            if side.cross(&offset).dot(&self.normal) < 0.0 {
                let share = (offset.dot(&side) / side.norm_squared()).clamp(0.0, 1.0);
                nearest = nearest.min((offset - share * side).norm_squared());
            }
        }
        if nearest.is_finite() { nearest } else { (point - self.corners[0]).dot(&self.normal).powi(2) }
    }
}
