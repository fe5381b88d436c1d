//! Sections and pitch curves as closed chains of arcs, for the formats that draw.

use nalgebra::Isometry2;

use crate::assembly::{Assembly, Body, Part, Pose};
use crate::geometry::arcs::{Segment, fit_arcs};
use crate::geometry::{FitError, Vec2};

/// A closed chain of tangent arcs and lines, with material on its left.
#[derive(Clone)]
pub struct Contour(pub Vec<Segment>);

impl Contour {
    /// The centre and the radius, if it is one circle.
    pub fn circle(&self) -> Option<(Vec2, f64)> {
        let (centre, curvature) = (self.0[0].centre(), self.0[0].curvature);
        self.0.iter().all(|arc| (arc.centre() - centre).norm() < 1e-9).then_some((centre, 1.0 / curvature.abs()))
    }

    pub fn moved(&self, by: Isometry2<f64>) -> Self {
        Self(self.0.iter().map(|arc| arc.turned(by.rotation).shifted(by.translation.vector)).collect())
    }
}

/// The accuracy of contours for a mesh `tolerance`: a tenth of it, less a margin, and never so
/// coarse that small teeth lose their shape.
pub fn accuracy(tolerance: f64) -> f64 {
    (0.095 * tolerance).min(0.005)
}

/// The section of `part` at `z`. Holes come first, as a cutter should take them.
pub fn section(part: &Part, z: f64, accuracy: f64) -> Result<Vec<Contour>, FitError> {
    let ring = |index: usize| Ok(Contour(part.walls[index].ring(&part.walls[index].sector_arcs(z, accuracy)?)));
    let mut contours: Vec<_> = part.walls_at(z).map(ring).collect::<Result<_, FitError>>()?;
    contours.sort_by_cached_key(|contour| contour.0.iter().map(Segment::area).sum::<f64>() > 0.0);
    Ok(contours)
}

/// The pitch curve of `part`, if it has one. A rack's is not closed.
pub fn pitch_curve(part: &Part, accuracy: f64) -> Result<Option<Contour>, FitError> {
    let chains: Vec<_> = part.pitch_curve.iter().map(|curve| fit_arcs(curve, accuracy)).collect::<Result<_, _>>()?;
    Ok((!chains.is_empty()).then(|| Contour(chains.concat())))
}

/// Each body's section in its own frame, in the plane of the driver's `section_z`.
/// `sections` are those of the parts at their own `section_z`.
pub fn assembled(assembly: &Assembly, sections: &[Vec<Contour>], accuracy: f64) -> Result<Vec<Vec<Contour>>, FitError> {
    let poses = assembly.poses(0.0);
    let driver = assembly.motion.driver;
    let height = assembly.part_of(driver).section_z + poses[driver].position.z;
    let cut = |(body, pose): (&Body, Pose)| {
        let (part, z) = (&assembly.parts[body.part], height - pose.position.z);
        if z == part.section_z { Ok(sections[body.part].clone()) } else { section(part, z, accuracy) }
    };
    assembly.bodies.iter().zip(poses).map(cut).collect()
}

/// The lower left and the upper right corner of `contours`.
pub fn extent(contours: &[Contour]) -> [Vec2; 2] {
    let arcs = contours.iter().flat_map(|contour| &contour.0);
    let points = arcs.flat_map(|arc| {
        crate::geometry::spaced(0.0, arc.length, 1 + (40.0 * arc.sweep().abs()) as usize).map(|way| arc.at(way).point)
    });
    points.fold([Vec2::repeat(f64::MAX), Vec2::repeat(f64::MIN)], |[low, high], point| {
        [low.inf(&point), high.sup(&point)]
    })
}
