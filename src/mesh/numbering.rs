//! One number for each point of a mesh, so that the faces on both sides of an edge use the same points.
//!
//! The shell's vertices come first, then the inner points of each edge, then those of each face.

use std::ops::Range;

use rayon::prelude::*;
use truck_topology::compress::{CompressedEdgeIndex, CompressedFace};

use super::grid::Grid;
use super::precision::Precision;
use super::twins::{Columns, Twins};
use super::{cap, cross_holes, skirt};
use crate::geometry::{Turn, Vec3, about_z};
use crate::solid::{Edge, Face, Level, Pattern, Shell, Side, Solid, WallEdges};

pub struct Numbering<'a> {
    shell: &'a Shell,
    patterns: &'a [Pattern],
    /// For each pattern.
    grids: &'a [Grid],
    budget: f64,
    precision: Precision,
    pub points: Vec<[f64; 3]>,
    /// The numbers of the inner points of each edge.
    of_edges: Vec<Range<u32>>,
    /// The numbers of the inner points of each face, row by row.
    of_faces: Vec<Range<u32>>,
}

impl<'a> Numbering<'a> {
    /// Skirts and the edges of cross holes have no grid, and keep to the same `budget` on their own.
    pub fn new(solid: &'a Solid, grids: &'a [Grid], budget: f64, precision: Precision) -> Self {
        let Solid { shell, patterns, .. } = solid;
        let vertices = shell.vertices.iter().map(|vertex| Vec3::new(vertex.x, vertex.y, vertex.z));
        let points = vertices.map(|vertex| precision.round(vertex)).collect();
        let mut numbering =
            Self { shell, patterns, grids, budget, precision, points, of_edges: Vec::new(), of_faces: Vec::new() };
        for edge in &shell.edges {
            let numbers = match edge.curve {
                Edge::OfPattern(own) => numbering.add_side(&grids[own.pattern], own.side, own.turn),
                Edge::Mouth(mouth) => numbering.add_points(cross_holes::mouth_points(&mouth, patterns, budget)),
                Edge::Line => 0..0,
            };
            numbering.of_edges.push(numbers);
        }
        for face in &shell.faces {
            let numbers = match face.surface {
                Face::Wall { pattern, turn } => {
                    let grid = &grids[pattern];
                    numbering.add(grid, turn, 1..grid.columns, 1..grid.rows)
                }
                Face::Cap { .. } | Face::Skirt(_) | Face::Pierced { .. } | Face::Drilled { .. } => 0..0,
            };
            numbering.of_faces.push(numbers);
        }
        numbering
    }

    /// Numbers the inner points of one `side` of `grid`, turned about Z.
    fn add_side(&mut self, grid: &Grid, side: Side, turn: f64) -> Range<u32> {
        match side {
            Side::Rim(Level::Bottom) => self.add(grid, turn, 1..grid.columns, 0..1),
            Side::Rim(Level::Top) => self.add(grid, turn, 1..grid.columns, grid.rows..grid.rows + 1),
            Side::Start => self.add(grid, turn, 0..1, 1..grid.rows),
        }
    }

    /// Numbers a block of the points of `grid`, turned about Z.
    fn add(&mut self, grid: &Grid, turn: f64, columns: Range<usize>, rows: Range<usize>) -> Range<u32> {
        let turn = Turn::new(turn);
        let block = rows.flat_map(|row| columns.clone().map(move |column| grid.point(column, row)));
        self.add_points(block.map(|point| about_z(turn, point)))
    }

    fn add_points(&mut self, points: impl IntoIterator<Item = Vec3>) -> Range<u32> {
        let first = self.points.len() as u32;
        let precision = self.precision;
        self.points.extend(points.into_iter().map(|point| precision.round(point)));
        first..self.points.len() as u32
    }

    /// The triangles of all faces, or `None` if the loops of one cross. It adds the inner points of skirts.
    pub fn triangles(&mut self) -> Option<Vec<[u32; 3]>> {
        let twins = self.twin_ends();
        let is_upper_twin = |face: usize| twins.as_ref().is_some_and(|twins| twins.upper == face);
        let own = |face: usize| if is_upper_twin(face) { Some(Vec::new()) } else { self.face_triangles(face) };
        let mut of_faces: Vec<_> = (0..self.shell.faces.len()).into_par_iter().map(own).collect::<Option<_>>()?;
        if let Some(Twins { lower, upper, columns }) = twins {
            of_faces[upper] = columns.lifted(&self.points, &of_faces[lower]).or_else(|| self.face_triangles(upper))?;
        }
        of_faces.push(self.skirts()?);
        Some(of_faces.concat())
    }

    /// The flat faces with the most edges that look down and up, if they are twins.
    fn twin_ends(&self) -> Option<Twins> {
        let faces = &self.shell.faces;
        let edges = |face: &usize| faces[*face].boundaries.iter().flatten().count();
        let largest = |looks_up: bool| {
            let is_end = |face: &usize| matches!(faces[*face].surface, Face::Cap { up, .. } if up == looks_up);
            (0..faces.len()).filter(is_end).max_by_key(edges)
        };
        let (lower, upper) = largest(false).zip(largest(true)).filter(|(lower, upper)| edges(lower) == edges(upper))?;
        let walls = faces.iter().filter(|face| matches!(face.surface, Face::Wall { .. })).map(WallEdges::of);
        let columns =
            Columns::new(self.points.len(), walls.map(|wall| [self.along(wall.bottom), self.along(wall.top)]));
        let are_twins = columns.are_twins(&self.points, &self.loops(&faces[lower]), &self.loops(&faces[upper]));
        are_twins.then_some(Twins { lower, upper, columns })
    }

    /// The patterns with a chord that crosses another on a flat face. They may be named several times.
    pub fn patterns_whose_chords_cross(&self) -> Vec<usize> {
        let mut crossing = Vec::new();
        for face in self.shell.faces.iter().filter(|face| matches!(face.surface, Face::Cap { .. })) {
            let mut chords = Vec::new();
            let mut patterns = Vec::new();
            for edge in face.boundaries.iter().flatten() {
                let Edge::OfPattern(own) = self.shell.edges[edge.index].curve else { continue };
                chords.extend(self.along(edge.index).windows(2).map(|ends| [ends[0], ends[1]]));
                patterns.resize(chords.len(), own.pattern);
            }
            crossing.extend(cap::crossing(&self.points, &chords).into_iter().map(|chord| patterns[chord]));
        }
        crossing
    }

    fn skirts(&mut self) -> Option<Vec<[u32; 3]>> {
        let mut triangles = Vec::new();
        for face in &self.shell.faces {
            let Face::Skirt(cone) = face.surface else { continue };
            let mut numbers = self.around(&face.boundaries[0]);
            let outline: Vec<_> = numbers.iter().map(|&number| self.points[number as usize]).collect();
            let mesh = skirt::mesh(cone, &outline, self.budget)?;
            numbers.extend(self.add_points(mesh.points));
            triangles.extend(mesh.triangles.into_iter().map(|corners| corners.map(|corner| numbers[corner])));
        }
        Some(triangles)
    }

    fn face_triangles(&self, index: usize) -> Option<Vec<[u32; 3]>> {
        let face = &self.shell.faces[index];
        let first_inner = self.of_faces[index].start;
        match face.surface {
            Face::Wall { pattern, .. } => Some(self.wall(&self.grids[pattern], WallEdges::of(face), first_inner)),
            Face::Cap { up, .. } => cap::triangles(&self.points, &self.loops(face), up),
            Face::Skirt(_) => Some(Vec::new()),
            Face::Pierced { .. } | Face::Drilled { .. } => {
                cross_holes::triangles(face.surface, self.patterns, &self.points, &self.around(&face.boundaries[0]))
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

    fn loops(&self, face: &CompressedFace<Face>) -> Vec<Vec<u32>> {
        face.boundaries.iter().map(|edges| self.around(edges)).collect()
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
