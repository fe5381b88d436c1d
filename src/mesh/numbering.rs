//! One number for each point of a mesh, so that the faces on both sides of an edge use the same points.
//!
//! The shell's vertices come first, then the inner points of each edge, then those of each face.

use std::ops::Range;

use rayon::prelude::*;
use truck_topology::compress::{CompressedEdgeIndex, CompressedFace};

use super::cap;
use super::grid::Grid;
use super::precision::Precision;
use crate::geometry::{Turn, Vec3};
use crate::solid::{Face, Level, Shell, Side, WallEdges};

pub struct Numbering<'a> {
    shell: &'a Shell,
    /// For each pattern.
    grids: &'a [Grid],
    precision: Precision,
    pub points: Vec<[f64; 3]>,
    /// The numbers of the inner points of each edge.
    of_edges: Vec<Range<u32>>,
    /// The numbers of the inner points of each face, row by row.
    of_faces: Vec<Range<u32>>,
}

impl<'a> Numbering<'a> {
    pub fn new(shell: &'a Shell, grids: &'a [Grid], precision: Precision) -> Self {
        let vertices = shell.vertices.iter().map(|vertex| Vec3::new(vertex.x, vertex.y, vertex.z));
        let points = vertices.map(|vertex| precision.round(vertex)).collect();
        let mut numbering = Self { shell, grids, precision, points, of_edges: Vec::new(), of_faces: Vec::new() };
        for edge in &shell.edges {
            let grid = &grids[edge.curve.pattern];
            let turn = edge.curve.turn;
            let numbers = match edge.curve.side {
                Side::Rim(Level::Bottom) => numbering.add(grid, turn, 1..grid.columns, 0..1),
                Side::Rim(Level::Top) => numbering.add(grid, turn, 1..grid.columns, grid.rows..grid.rows + 1),
                Side::Start => numbering.add(grid, turn, 0..1, 1..grid.rows),
            };
            numbering.of_edges.push(numbers);
        }
        for face in &shell.faces {
            let numbers = match face.surface {
                Face::Wall { pattern, turn } => {
                    let grid = &grids[pattern];
                    numbering.add(grid, turn, 1..grid.columns, 1..grid.rows)
                }
                Face::Cap { .. } => 0..0,
            };
            numbering.of_faces.push(numbers);
        }
        numbering
    }

    /// Numbers a block of the points of `grid`, turned about Z.
    fn add(&mut self, grid: &Grid, turn: f64, columns: Range<usize>, rows: Range<usize>) -> Range<u32> {
        let first = self.points.len() as u32;
        let turn = Turn::new(turn);
        for row in rows {
            for column in columns.clone() {
                let point = grid.point(column, row);
                self.points.push(self.precision.round((turn * point.xy()).push(point.z)));
            }
        }
        first..self.points.len() as u32
    }

    /// The triangles of all faces, or `None` if the loops of a flat face cross.
    pub fn triangles(&self) -> Option<Vec<[u32; 3]>> {
        let faces = self.shell.faces.par_iter().zip(&self.of_faces);
        let of_faces: Option<Vec<_>> = faces.map(|(face, inner)| self.face_triangles(face, inner.start)).collect();
        Some(of_faces?.concat())
    }

    fn face_triangles(&self, face: &CompressedFace<Face>, first_inner: u32) -> Option<Vec<[u32; 3]>> {
        match face.surface {
            Face::Wall { pattern, .. } => Some(self.wall(&self.grids[pattern], WallEdges::of(face), first_inner)),
            Face::Cap { up, .. } => {
                let loops: Vec<_> = face.boundaries.iter().map(|edges| self.around(edges)).collect();
                cap::triangles(&self.points, &loops, up)
            }
        }
    }

    fn wall(&self, grid: &Grid, edges: WallEdges, first_inner: u32) -> Vec<[u32; 3]> {
        let bottom = self.along(edges.bottom);
        let top = self.along(edges.top);
        let start = self.along(edges.start);
        let end = self.along(edges.end);
        grid.triangles(|column, row| match (column, row) {
            (_, 0) => bottom[column],
            (0, _) => start[row],
            _ if row == grid.rows => top[column],
            _ if column == grid.columns => end[row],
            _ => first_inner + ((row - 1) * (grid.columns - 1) + column - 1) as u32,
        })
    }

    /// The points of an edge in its own direction, both ends included.
    fn along(&self, edge: usize) -> Vec<u32> {
        let (first, last) = self.shell.edges[edge].vertices;
        [first as u32].into_iter().chain(self.of_edges[edge].clone()).chain([last as u32]).collect()
    }

    /// The points of a loop, each once.
    fn around(&self, edges: &[CompressedEdgeIndex]) -> Vec<u32> {
        let mut ring = Vec::new();
        for edge in edges {
            let mut points = self.along(edge.index);
            if !edge.orientation {
                points.reverse();
            }
            ring.extend(&points[1..]);
        }
        ring
    }
}
