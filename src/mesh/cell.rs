//! How far two triangles are from the piece of surface that they stand for.

use crate::geometry::Vec3;

/// The number of steps at which a cell is probed in each direction.
pub const PROBES: usize = 4;

/// The better way to halve a cell.
#[derive(Clone, Copy)]
pub struct Halving {
    /// Whether the diagonal runs from the first corner to the opposite one.
    pub rising: bool,
    pub error: f64,
}

/// The two triangles of a cell whose corners run anticlockwise.
pub fn halves<T: Copy>([a, b, c, d]: [T; 4], rising: bool) -> [[T; 3]; 2] {
    if rising { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] }
}

/// Halves the cell whose surface `at` gives for columns and rows from 0 to [`PROBES`].
///
/// A twisted cell strays most across its diagonal, so the chords of its sides are no measure.
pub fn halve(at: impl Fn(usize, usize) -> Vec3) -> Halving {
    let corners = [at(0, 0), at(PROBES, 0), at(PROBES, PROBES), at(0, PROBES)];
    let [rising, falling] = [true, false].map(|rising| halves(corners, rising).map(Facet::new));
    let from =
        |facets: &[Facet; 2], point: Vec3| facets[0].squared_distance(point).min(facets[1].squared_distance(point));
    let middle = at(PROBES / 2, PROBES / 2);
    let is_rising = from(&rising, middle) <= from(&falling, middle) + 1e-18;
    let facets = if is_rising { rising } else { falling };
    let probes = (0..=PROBES).flat_map(|row| (0..=PROBES).map(move |column| (column, row)));
    let inner = probes.filter(|(column, row)| column % PROBES != 0 || row % PROBES != 0);
    let error = crate::geometry::worst(inner.map(|(column, row)| from(&facets, at(column, row)))).sqrt();
    Halving { rising: is_rising, error }
}

pub struct Facet {
    corners: [Vec3; 3],
    normal: Vec3,
}

impl Facet {
    pub fn new(corners: [Vec3; 3]) -> Self {
        Self { corners, normal: (corners[1] - corners[0]).cross(&(corners[2] - corners[0])).normalize() }
    }

    pub fn squared_distance(&self, point: Vec3) -> f64 {
        let mut nearest = f64::INFINITY;
        for i in 0..3 {
            let (side, offset) = (self.corners[(i + 1) % 3] - self.corners[i], point - self.corners[i]);
            if side.cross(&offset).dot(&self.normal) < 0.0 {
                let share = (offset.dot(&side) / side.norm_squared()).clamp(0.0, 1.0);
                nearest = nearest.min((offset - share * side).norm_squared());
            }
        }
        if nearest.is_finite() { nearest } else { (point - self.corners[0]).dot(&self.normal).powi(2) }
    }
}
