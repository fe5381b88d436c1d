//! A B-rep to triangles: a grid on each wall face, and a Delaunay triangulation of each flat one.
//!
//! The guarantee: the mesh is closed, with every edge sampled once, and no point of the exact
//! surface is further from it than the tolerance.

mod cap;
mod cell;
mod closure;
pub mod convex;
mod cross_holes;
mod density;
mod division;
mod grid;
mod numbering;
mod precision;
mod shading;
mod skirt;
mod twins;

use division::MAX_TRIANGLES;
use numbering::Numbering;
pub use precision::Precision;
pub use shading::Shading;

use crate::assembly::Surfaces;
use crate::design::keys::common::TOLERANCE;
use crate::error::Failure;
use crate::fault::{Fault, roughly, steps};
use crate::geometry::{Vec3, worst};
use crate::solid::Solid;

/// Rounding may take a quarter of the tolerance at most, which leaves the rest to the chords.
const LEAST_TOLERANCE_IN_ROUNDINGS: f64 = 4.0;
/// Errors are measured at a few points of each cell. This factor covers the peaks between them.
const PROBE_MARGIN: f64 = 0.92;
/// Chords of loops that pass within the tolerance of each other may cross, and finer ones do not. So those that cross
/// are halved, or if none is to blame the whole budget is divided by this, up to so many times.
const REFINEMENT: f64 = 3.0;
const MAX_REFINEMENTS: usize = 11;
/// A face has fewer triangles than this times its solid's reach over the chords' sag. One that
/// spans the solid and turns by half a turn both ways has less than three times.
const MOST_FACE_TRIANGLES: f64 = 4.0;
/// The multiples of an estimated tolerance that are tried.
const TRIAL_FACTORS: [f64; 4] = [1.0, 2.0, 5.0, 10.0];

/// The number of triangles goes with the tolerance to a power between −1/2 (straight teeth) and −1
/// (twisted ones). Coarsening takes a power between those, and overshoots a little so as to end soon.
const COARSENING_POWER: f64 = 1.5;
const COARSENING_MARGIN: f64 = 1.3;
const MAX_COARSENINGS: usize = 4;

/// Triangles that wind anticlockwise seen from outside.
pub struct Mesh {
    /// Already rounded to the mesh's precision.
    pub points: Vec<[f64; 3]>,
    pub triangles: Vec<[u32; 3]>,
    tolerance: f64,
    precision: Precision,
}

impl Mesh {
    pub fn of(solid: &Solid, tolerance: f64, precision: Precision) -> Result<Self, Failure> {
        let mut budget = budget(solid, reach(solid), tolerance, precision)?;
        let mut least_columns = vec![1; solid.patterns.len()];
        for _ in 0..MAX_REFINEMENTS {
            let grids = division::grids(solid, budget, &least_columns)
                .map_err(|excess| too_large(solid, tolerance, excess.triangles))?;
            let mut numbering = Numbering::new(solid, &grids, budget, precision);
            if let Some(triangles) = numbering.triangles() {
                return Self { points: numbering.points, triangles, tolerance, precision }.checked(&solid.name);
            }
            let crossing = numbering.patterns_whose_chords_cross();
            if crossing.is_empty() {
                budget /= REFINEMENT;
            }
            crossing.into_iter().for_each(|pattern| least_columns[pattern] = 2 * grids[pattern].columns);
        }
        Err(Failure::internal(format!("the flat faces of the {} cannot be meshed", solid.name)))
    }

    /// A coarser mesh of its `solid` with at most this many `faces`, if this one has more. A part
    /// of very many teeth may have no such mesh, and then gets the coarsest.
    pub fn at_most(&self, faces: usize, solid: &Solid) -> Result<Option<Self>, Failure> {
        let mut coarser = None;
        for _ in 0..MAX_COARSENINGS {
            let last = coarser.as_ref().unwrap_or(self);
            if last.triangles.len() <= faces {
                break;
            }
            let excess = last.triangles.len() as f64 / faces as f64;
            let tolerance = last.tolerance * (COARSENING_MARGIN * excess.powf(COARSENING_POWER));
            coarser = Some(Self::of(solid, tolerance, self.precision)?);
        }
        Ok(coarser)
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [Vec3; 3] {
        let point = |corner: usize| self.points[triangle[corner] as usize].into();
        [point(0), point(1), point(2)]
    }

    /// The outward normal of `triangle`, twice as long as its area.
    pub fn area_normal(&self, triangle: [u32; 3]) -> Vec3 {
        let [a, b, c] = self.corners(triangle);
        (b - a).cross(&(c - a))
    }

    /// Six times the volume that it holds, or `None` if a triangle has no area.
    fn sixfold_volume(&self) -> Option<f64> {
        let of_cone = |&triangle: &[u32; 3]| {
            let normal = self.area_normal(triangle);
            (normal.norm_squared() > 0.0).then(|| normal.dot(&Vec3::from(self.points[triangle[0] as usize])))
        };
        self.triangles.iter().map(of_cone).sum()
    }

    fn checked(self, name: &str) -> Result<Self, Failure> {
        let is_closed = closure::is_closed(&self.triangles, self.points.len());
        let faces_outwards = self.sixfold_volume().is_some_and(|volume| volume > 0.0);
        if is_closed && faces_outwards {
            Ok(self)
        } else {
            Err(Failure::internal(format!("the mesh of the {name} is not watertight")))
        }
    }
}

/// Refuses a `tolerance` that [`Mesh::of`] would refuse.
/// It makes no triangles, and no grids unless they may be too many.
pub fn check_limits(solid: &Solid, tolerance: f64, precision: Precision) -> Result<(), Fault> {
    let reach = reach(solid);
    let budget = budget(solid, reach, tolerance, precision)?;
    let most_triangles = MOST_FACE_TRIANGLES * solid.shell.faces.len() as f64 * (reach / budget).max(1.0);
    if most_triangles > MAX_TRIANGLES as f64 {
        division::check_size(solid, budget).map_err(|excess| too_large(solid, tolerance, excess.triangles))?;
    }
    Ok(())
}

/// What is left of the `tolerance` for the chords, after the rounding of points and the fit of the splines.
fn budget(solid: &Solid, reach: f64, tolerance: f64, precision: Precision) -> Result<f64, Fault> {
    let rounding = precision.rounding_at(reach);
    let finest = LEAST_TOLERANCE_IN_ROUNDINGS * rounding;
    if tolerance < finest {
        let reason = format!("single precision rounds the {}'s points by {rounding:.5} mm", solid.name);
        return Err(too_fine("the tolerance is finer than a mesh file can hold", &reason, finest));
    }
    Ok(PROBE_MARGIN * (tolerance - rounding - Surfaces::ACCURACY))
}

/// About how far `solid` reaches from its origin.
fn reach(solid: &Solid) -> f64 {
    let rim_points = solid.patterns.iter().flat_map(|pattern| pattern.grid(&[0.0, 0.5, 1.0], &[0.0, 1.0]));
    worst(rim_points.map(|point| point.norm()))
}

fn too_large(solid: &Solid, tolerance: f64, triangles: usize) -> Fault {
    let reason = format!("the {} would have some {} million triangles", solid.name, triangles / 1_000_000);
    // The count is an early estimate, so the advice aims at half the limit.
    let finest = 2.0 * tolerance * triangles as f64 / MAX_TRIANGLES as f64;
    too_fine("the mesh would be too large", &reason, finest)
}

fn too_fine(message: &str, reason: &str, finest: f64) -> Fault {
    // Steps over nearly a decade start at a number of one or two digits.
    let round = steps(finest, 9.0 * finest).first().copied().unwrap_or(finest);
    let help = format!("{reason}; it needs about `{TOLERANCE} = {round}` or more");
    Fault::of(&[TOLERANCE], message, help).trying(TOLERANCE, TRIAL_FACTORS.map(|factor| roughly(factor * round)))
}

#[cfg(test)]
mod tests;
