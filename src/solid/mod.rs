//! A part to a truck B-rep with shared edges.
//!
//! No booleans are used. Walls are stitched ring by ring, and the edges that they leave open
//! bound the flat faces. Copies of a tooth share one [`Pattern`] and differ only by a turn.

mod caps;
mod pattern;
mod stitch;

pub use pattern::{EdgeCurve, Pattern, Side, Surface};
use truck_modeling::Point3;
use truck_topology::compress::{CompressedShell, CompressedSolid};

use crate::assembly::{Part, Surfaces};
use crate::error::Failure;

/// One side of a pattern, turned about Z. It runs the way of the pattern's parameter.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub pattern: usize,
    pub side: Side,
    pub turn: f64,
}

/// What a face lies on. Its loops run anticlockwise about its outward normal, the outer one first.
#[derive(Clone, Copy, Debug)]
pub enum Face {
    /// A pattern turned about Z. Its loop is the bottom, the end, the top and the start.
    Wall { pattern: usize, turn: f64 },
    /// Flat, and facing up or down.
    Cap { z: f64, up: bool },
}

pub type Shell = CompressedShell<Point3, Edge, Face>;

/// One closed, connected, consistently oriented shell.
pub struct Solid {
    pub name: String,
    pub patterns: Vec<Pattern>,
    pub shell: Shell,
}

impl Solid {
    pub fn of(part: &Part, surfaces: &Surfaces) -> Result<Self, Failure> {
        let fault =
            |cause: &dyn std::fmt::Display| Failure::internal(format!("the {} has no valid solid: {cause}", part.name));
        let patterns = Pattern::all(part, surfaces);
        let (mut shell, open) = stitch::walls(part, &patterns);
        caps::close(&mut shell, &patterns, open).map_err(|error| fault(&error))?;
        truck_topology::Solid::extract(CompressedSolid { boundaries: vec![shell.clone()] })
            .map_err(|error| fault(&error))?;
        Ok(Self { name: part.name.clone(), patterns, shell })
    }
}

#[cfg(test)]
mod tests;
