//! How far two triangles are from the piece of surface that they stand for.

use std::ops::Range;

use crate::geometry::{Vec3, worst};

/// The number of steps at which a cell is probed in each direction.
pub const PROBES: usize = 4;
/// The same for a cell that is [uneven](unevenness) or [sways](Halving::sway).
pub const CLOSE_PROBES: usize = 16;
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
    /// How much nearer the cell's middle is to one facet's plane than to the other's. A cell that bends sideways
    /// passes over its diagonal between the probes, and there its error may be greater by this much.
    pub sway: f64,
}

/// Halves the cell whose surface `at` gives for columns and rows from 0 to `steps`.
///
/// A twisted cell strays most across its diagonal, so the chords of its sides are no measure. The
/// diagonal that passes nearer to the cell's middle is taken, and every probe is measured against it.
pub fn halve(steps: usize, at: impl Fn(usize, usize) -> Vec3) -> Halving {
    let corners = [at(0, 0), at(steps, 0), at(steps, steps), at(0, steps)];
    let rising = HalvedCell::new(corners, Diagonal::Rising);
    let falling = HalvedCell::new(corners, Diagonal::Falling);
    let middle = at(steps / 2, steps / 2);
    let cell = if rising.squared_distance(middle) <= falling.squared_distance(middle) + TIE { rising } else { falling };

    let error_in =
        |column: usize, rows: Range<usize>| worst(rows.map(|row| cell.squared_distance(at(column, row)))).sqrt();
    let rail_error = error_in(0, 1..steps).max(error_in(steps, 1..steps));
    let between_rails = worst((1..steps).map(|column| error_in(column, 0..steps + 1)));
    let [first, second] = cell.facets.each_ref().map(|facet| facet.height_of(middle));
    Halving { diagonal: cell.diagonal, error: rail_error.max(between_rails), rail_error, sway: (first - second).abs() }
}

/// How far the cell that `at` gives for columns and rows from 0 to [`PROBES`] is from bending evenly: the largest
/// third difference along its middle lines. Where that is large, the error may peak sharply between the probes.
pub fn unevenness(at: impl Fn(usize, usize) -> Vec3) -> f64 {
    let across: [Vec3; PROBES + 1] = std::array::from_fn(|column| at(column, PROBES / 2));
    let along: [Vec3; PROBES + 1] = std::array::from_fn(|row| at(PROBES / 2, row));
    let third_difference = |run: &[Vec3]| (run[3] - run[0] - 3.0 * (run[2] - run[1])).norm();
    worst(across.windows(4).chain(along.windows(4)).map(third_difference))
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
        if nearest.is_finite() { nearest } else { self.height_of(point).powi(2) }
    }

    /// Above the facet's plane.
    fn height_of(&self, point: Vec3) -> f64 {
        (point - self.corners[0]).dot(&self.normal)
    }
}
