//! A part's sections as outlines that answer distance queries.

use std::sync::Arc;

use nalgebra::Isometry2;

use crate::assembly::{Part, Sweep, Wall};
use crate::geometry::outline::Outline;
use crate::geometry::{FitError, Vec2};

/// How closely an outline follows the exact section, in mm.
pub const ACCURACY: f64 = 2e-5;

/// One wall's section, and where it stands.
#[derive(Clone)]
pub struct Ring {
    pub outline: Arc<Outline>,
    pub place: Isometry2<f64>,
    /// The number of segments after which it repeats.
    pub period: usize,
}

impl Ring {
    fn of(wall: &Wall, z: f64) -> Result<Self, FitError> {
        let sector = wall.sector_arcs(z, ACCURACY)?;
        // Short pieces leave at most one contact on each.
        let longest = sector.iter().map(|arc| arc.length).sum::<f64>() / (4 * wall.patches()).max(48) as f64;
        let sector: Vec<_> = sector.into_iter().flat_map(|arc| arc.pieces(longest)).collect();
        let outline = Arc::new(Outline::new(wall.ring(&sector)));
        Ok(Self { outline, place: Isometry2::identity(), period: sector.len() })
    }

    pub fn moved(&self, by: Isometry2<f64>) -> Self {
        Self { place: by * self.place, ..self.clone() }
    }

    /// A disc that holds it: its centre and its radius.
    pub fn bounds(&self) -> (Vec2, f64) {
        let (centre, radius) = self.outline.bounds();
        (self.place.transform_point(&centre.into()).coords, radius)
    }

    /// A distance from the origin that it does not pass.
    pub fn reach(&self) -> f64 {
        let (centre, radius) = self.bounds();
        centre.norm() + radius
    }

    pub fn start(&self) -> Vec2 {
        self.place.transform_point(&self.outline.segments()[0].start.point.into()).coords
    }

    /// The signed distance of `point` from the material that this ring bounds.
    pub fn distance(&self, point: Vec2) -> f64 {
        self.outline.proximity(self.place.inverse_transform_point(&point.into()).coords).distance
    }
}

/// Cuts a part at any height. A screw wall is traced once and then only turned.
pub struct Slicer<'a> {
    part: &'a Part,
    screws: Vec<Option<Ring>>,
}

impl<'a> Slicer<'a> {
    pub fn new(part: &'a Part) -> Result<Self, FitError> {
        let traced = |wall: &Wall| matches!(wall.sweep, Sweep::Screw { .. }).then(|| Ring::of(wall, 0.0)).transpose();
        Ok(Self { part, screws: part.walls.iter().map(traced).collect::<Result<_, _>>()? })
    }

    pub fn at(&self, z: f64) -> Result<Vec<Ring>, FitError> {
        let ring = |index: usize| match (&self.screws[index], &self.part.walls[index].sweep) {
            (Some(ring), Sweep::Screw { twist, .. }) => Ok(ring.moved(Isometry2::rotation(twist * z))),
            _ => Ring::of(&self.part.walls[index], z),
        };
        self.part.walls_at(z).map(ring).collect()
    }
}
