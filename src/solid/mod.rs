//! A part to a B-rep with shared edges.
//!
//! No booleans are used. Walls are stitched ring by ring, and the edges that they leave open
//! bound the flat faces. Copies of a tooth share one [`Pattern`] and differ only by a turn.

mod area;
mod caps;
mod cross_holes;
mod loops;
mod pattern;
mod shell;
mod skirts;
mod stitch;
mod topology;
mod truck;

pub use cross_holes::Mouth;
pub use pattern::{EdgeCurve, Level, Pattern, Revolved, Side, Surface};
pub use shell::{Edge, Face, Shell, WallEdges};
use truck_topology::compress::CompressedSolid;

use crate::assembly::{Part, Surfaces};
use crate::error::Failure;

/// One closed, connected, consistently oriented shell.
pub struct Solid {
    pub name: String,
    pub patterns: Vec<Pattern>,
    pub shell: Shell,
}

impl Solid {
    pub fn of(part: &Part, surfaces: &Surfaces) -> Result<Self, Failure> {
        let patterns = Pattern::all(part, surfaces);
        let stitch::Walls { mut shell, open_edges, hems } = stitch::walls(part, &patterns);
        caps::close(&mut shell, &patterns, open_edges).map_err(|cause| invalid(&part.name, cause))?;
        let mut shell = cross_holes::open(shell, &patterns, &part.cross_holes)
            .ok_or_else(|| invalid(&part.name, "a cross hole does not go through"))?;
        skirts::add(&mut shell, part, &hems).ok_or_else(|| invalid(&part.name, "a skirt has no seams"))?;
        topology::check(&shell).map_err(|cause| invalid(&part.name, cause))?;
        Ok(Self { name: part.name.clone(), patterns, shell })
    }

    /// The same solid in truck's own curves and surfaces.
    pub fn in_truck(&self) -> Result<truck_modeling::Solid, Failure> {
        let boundaries = vec![truck::shell(&self.shell, &self.patterns)?];
        truck_modeling::Solid::extract(CompressedSolid { boundaries }).map_err(|cause| invalid(&self.name, cause))
    }
}

fn invalid(name: &str, cause: impl std::fmt::Display) -> Failure {
    Failure::internal(format!("the {name} has no valid solid: {cause}"))
}

#[cfg(test)]
mod tests;
