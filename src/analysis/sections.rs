//! The exact sections of an assembly's parts, which tell whether a point is inside one.

use super::tracing::Tracing;
use crate::assembly::{Part, Surfaces, Sweep};
use crate::cache::Cache;
use crate::geometry::outline::Proximity;
use crate::geometry::{FitError, Turn, Vec3};

#[derive(PartialEq, Eq, Hash)]
struct Cut {
    part: usize,
    wall: usize,
    height_bits: u64,
}

/// Traces each section when it is first needed. A screw wall is traced once and then only turned.
pub struct Sections<'a> {
    parts: &'a [Part],
    /// For each part.
    surfaces: &'a [Surfaces],
    tracings: Cache<Cut, Tracing>,
}

impl<'a> Sections<'a> {
    pub fn new(parts: &'a [Part], surfaces: &'a [Surfaces]) -> Self {
        Self { parts, surfaces, tracings: Cache::default() }
    }

    /// Where `point` stands, within its own level, to the section of `part`. It is infinitely far
    /// outside if the part does not reach that level. Of a crown it sees only the seat.
    pub fn proximity(&self, part: usize, point: Vec3) -> Result<Proximity, FitError> {
        let mut nearest = Proximity::FAR;
        for wall in self.parts[part].walls_at(point.z) {
            nearest = nearest.or_nearer(self.proximity_to_wall(part, wall, point)?);
        }
        Ok(nearest)
    }

    /// How deep `point` lies in `part`, within its own level of the walls or of the teeth; negative outside.
    pub fn depth(&self, index: usize, point: Vec3) -> Result<f64, FitError> {
        let part = &self.parts[index];
        let in_body = -self.proximity(index, point)?.distance;
        let Some(crown) = &part.crown else { return Ok(in_body) };
        let flat = crown.chart().flatten(point);
        let to_ends = (flat.z - crown.levels.low).min(crown.levels.high - flat.z);
        if to_ends < 0.0 || crown.chart().drawn_radius(point) < crown.seat_radius(flat.z) {
            return Ok(in_body);
        }
        Ok(to_ends.min(-self.proximity_to_wall(index, crown.band_at(part, flat.z), flat)?.distance))
    }

    /// Where `point`, as the chart of the wall `index` draws it, stands to that wall.
    pub fn proximity_to_wall(&self, part: usize, index: usize, point: Vec3) -> Result<Proximity, FitError> {
        let wall = &self.parts[part].walls[index];
        let (traced_at, turn) = match wall.sweep {
            Sweep::Screw { twist, .. } => (wall.span.low, Turn::new(twist * (point.z - wall.span.low))),
            Sweep::Free(_) => (point.z, Turn::identity()),
        };
        let cut = Cut { part, wall: index, height_bits: traced_at.to_bits() };
        let tracing = self.tracings.get(cut, || Tracing::new(wall, &self.surfaces[part].walls[index], traced_at));
        let found = tracing.proximity(turn.inverse() * point.xy())?;
        Ok(Proximity { normal: turn * found.normal, ..found })
    }
}
