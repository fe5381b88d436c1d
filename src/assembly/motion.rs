//! Bodies, where they stand as the gears turn, and which of them mesh.

use nalgebra::Isometry2;

use super::Figures;
use crate::geometry::{Vec2, Vec3};

/// One use of a part.
#[derive(Clone, Debug)]
pub struct Body {
    pub name: String,
    /// An index into the assembly's parts.
    pub part: usize,
    /// The body that carries its axis, if that is not fixed.
    pub carrier: Option<usize>,
}

impl Body {
    pub fn new(name: String, part: usize) -> Self {
        Self { name, part, carrier: None }
    }
}

/// Where a body stands: turned about its own Z by `angle`, then moved to `position`.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    pub position: Vec3,
    /// In radians, not wrapped.
    pub angle: f64,
}

impl Pose {
    /// A body whose axis crosses the X axis at `x`.
    pub fn on_x(x: f64, angle: f64) -> Self {
        Self { position: Vec3::new(x, 0.0, 0.0), angle }
    }

    /// The pose seen along Z.
    pub fn planar(&self) -> Isometry2<f64> {
        Isometry2::new(Vec2::new(self.position.x, self.position.y), self.angle)
    }
}

/// One period of the mesh, with backlash centred: `steps[step][body]`. The last step closes the period.
pub struct Motion {
    pub steps: Vec<Vec<Pose>>,
}

impl Motion {
    /// Samples `poses`, which takes the fraction of the period, at `intervals + 1` steps.
    pub fn sampled(intervals: usize, poses: impl Fn(f64) -> Vec<Pose>) -> Self {
        Self { steps: crate::geometry::spaced(0.0, 1.0, intervals).map(poses).collect() }
    }
}

/// A wheel whose teeth are on bodies of their own.
#[derive(Clone, Copy, Debug)]
pub struct Carrier {
    pub body: usize,
    pub pitch_point: Vec2,
    /// How far from a carried body's axis its teeth lie.
    pub reach: f64,
}

/// Two kinds of body in mesh.
#[derive(Clone, Debug)]
pub struct Mate {
    /// The indices of the two parts whose names stand for the mesh in the report.
    pub parts: [usize; 2],
    /// The indices of the bodies that touch. Play is measured by turning the second of each pair.
    pub pairs: Vec<[usize; 2]>,
    /// What moves the second ones, if they do not turn about their own axes.
    pub carrier: Option<Carrier>,
    /// The distance of that axis from the transverse flank normal at the pitch point. `None` where
    /// it varies; each contact's own normal counts then.
    pub lever: Option<f64>,
    /// The angle of the flank normal at the pitch point to the transverse plane.
    pub base_helix: f64,
    /// The distance along Z in which the mesh moves on by one tooth; infinite for straight teeth.
    pub axial_pitch: f64,
    /// Whether it drives in one direction only, and so has no backlash.
    pub one_way: bool,
    pub figures: Figures,
}

impl Mate {
    /// The mesh of the first two bodies.
    pub fn pair(lever: Option<f64>, base_helix: f64, axial_pitch: f64, figures: Figures) -> Self {
        Self {
            parts: [0, 1],
            pairs: vec![[0, 1]],
            carrier: None,
            lever,
            base_helix,
            axial_pitch,
            one_way: false,
            figures,
        }
    }
}
