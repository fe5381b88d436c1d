//! The topology of a solid, whose edges and faces refer to patterns for their shape.

use truck_modeling::Point3;
use truck_topology::compress::{CompressedEdgeIndex, CompressedFace, CompressedShell};

use super::cross_holes::Mouth;
use super::pattern::{Revolved, Side};
use crate::assembly::{CrossHole, Half};

pub type Shell = CompressedShell<Point3, Edge, Face>;
/// A shell that has no cross holes yet.
pub type PlainShell = CompressedShell<Point3, PatternEdge, Face>;

#[derive(Clone, Copy, Debug)]
pub enum Edge {
    OfPattern(PatternEdge),
    Mouth(Mouth),
    /// From vertex to vertex.
    Line,
}

/// One side of a pattern, turned about Z. It runs the way of the pattern's parameter.
#[derive(Clone, Copy, Debug)]
pub struct PatternEdge {
    pub pattern: usize,
    pub side: Side,
    pub turn: f64,
}

/// What a face lies on. Its loops run anticlockwise about its outward normal, the outer one first.
#[derive(Clone, Copy, Debug)]
pub enum Face {
    /// A pattern turned about Z. Its one loop is that of [`WallEdges`].
    Wall { pattern: usize, turn: f64 },
    /// Flat, and facing up or down.
    Cap { z: f64, up: bool },
    /// One half of the end of a crown's teeth.
    Skirt(Revolved),
    /// A straight pattern, less what a cross hole takes off its top or its bottom.
    Pierced { pattern: usize },
    /// One half of a cross hole.
    Drilled { hole: CrossHole, half: Half },
}

/// The indices of the edges round a wall face. Its bottom and top run along the ring, and its
/// start and end upwards.
#[derive(Clone, Copy)]
pub struct WallEdges {
    pub bottom: usize,
    pub end: usize,
    pub top: usize,
    pub start: usize,
}

impl WallEdges {
    pub fn of(wall: &CompressedFace<Face>) -> Self {
        let boundary = &wall.boundaries[0];
        Self { bottom: boundary[0].index, end: boundary[1].index, top: boundary[2].index, start: boundary[3].index }
    }

    /// The loop, anticlockwise seen from outside.
    pub fn boundary(self) -> Vec<CompressedEdgeIndex> {
        let along = |index| CompressedEdgeIndex { index, orientation: true };
        let against = |index| CompressedEdgeIndex { index, orientation: false };
        vec![along(self.bottom), along(self.end), against(self.top), against(self.start)]
    }
}

pub fn first_vertex(shell: &PlainShell, edge: CompressedEdgeIndex) -> usize {
    let (from, to) = shell.edges[edge.index].vertices;
    if edge.orientation { from } else { to }
}

pub fn last_vertex(shell: &PlainShell, edge: CompressedEdgeIndex) -> usize {
    first_vertex(shell, CompressedEdgeIndex { orientation: !edge.orientation, ..edge })
}
