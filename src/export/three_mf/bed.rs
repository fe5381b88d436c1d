//! Where things stand on the printer's bed.

use nalgebra::{Isometry3, Point3};

use crate::assembly::Assembly;
use crate::geometry::Vec3;
use crate::mesh::Mesh;

/// Between parts, and from the edges of the bed, in mm.
const GAP: f64 = 5.0;
/// Rows are this many times as wide as a square of the parts' area, as they cannot be packed tight.
const ROW_WIDTH: f64 = 1.4;

/// One copy of a part, lying as it does in its own frame.
pub struct Placement {
    pub part: usize,
    pub shift: Vec3,
}

/// A box along the axes.
#[derive(Clone, Copy)]
struct Bounds {
    low: Vec3,
    high: Vec3,
}

impl Bounds {
    const EMPTY: Self =
        Self { low: Vec3::new(f64::MAX, f64::MAX, f64::MAX), high: Vec3::new(f64::MIN, f64::MIN, f64::MIN) };

    /// The same, grown to hold `mesh` at `pose`.
    fn with(mut self, mesh: &Mesh, pose: Isometry3<f64>) -> Self {
        for &point in &mesh.points {
            let placed = (pose * Point3::from(point)).coords;
            self.low = self.low.inf(&placed);
            self.high = self.high.sup(&placed);
        }
        self
    }
}

/// The shift that sets the assembled bodies down in the corner of the bed.
pub fn set_down(assembly: &Assembly, meshes: &[Mesh]) -> Vec3 {
    let mut bounds = Bounds::EMPTY;
    for (body, pose) in assembly.bodies.iter().zip(assembly.poses(0.0)) {
        bounds = bounds.with(&meshes[body.part], pose.isometry());
    }
    Vec3::new(GAP, GAP, 0.0) - bounds.low
}

/// A part for each body, in rows, the deepest first.
pub fn lay_out(assembly: &Assembly, meshes: &[Mesh]) -> Vec<Placement> {
    let bounds: Vec<_> = meshes.iter().map(|mesh| Bounds::EMPTY.with(mesh, Isometry3::identity())).collect();
    let room = |part: usize| bounds[part].high - bounds[part].low + Vec3::repeat(GAP);
    let mut parts: Vec<_> = assembly.bodies.iter().map(|body| body.part).collect();
    parts.sort_by(|&a, &b| room(b).y.total_cmp(&room(a).y));
    let area: f64 = parts.iter().map(|&part| room(part).x * room(part).y).sum();
    let row_width = ROW_WIDTH * area.sqrt();

    let mut placements = Vec::new();
    let mut corner = Vec3::new(GAP, GAP, 0.0);
    let mut next_row = GAP;
    for part in parts {
        let is_first_in_row = corner.x == GAP;
        if !is_first_in_row && corner.x + room(part).x > row_width {
            corner = Vec3::new(GAP, next_row, 0.0);
        }
        placements.push(Placement { part, shift: corner - bounds[part].low });
        next_row = next_row.max(corner.y + room(part).y);
        corner.x += room(part).x;
    }
    placements
}
