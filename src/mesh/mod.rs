//! A B-rep to triangles: a grid on each wall face, and a Delaunay triangulation of each flat one.
//!
//! The guarantee: the mesh is closed, with every edge sampled once, and no point of the exact
//! surface is further from it than the tolerance.

mod cap;
mod cell;
pub mod convex;
mod division;

use division::Grid;
use rayon::prelude::*;
use truck_meshalgo::analyzers::{CalcVolume, Topology};
use truck_meshalgo::prelude::{Faces, Point3, PolygonMesh, StandardAttributes};
use truck_topology::compress::{CompressedEdgeIndex, CompressedFace};
use truck_topology::shell::ShellCondition;

use crate::assembly::Surfaces;
use crate::design::{Fault, steps};
use crate::error::Failure;
use crate::geometry::{Turn, Vec3, worst};
use crate::solid::{Face, Side, Solid};

/// The most triangles in one mesh. They make an STL file of 1 GB.
pub const MAX_TRIANGLES: usize = 20_000_000;

/// Triangles that wind anticlockwise seen from outside, in the single precision of the file formats.
pub struct Mesh {
    pub points: Vec<[f32; 3]>,
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    pub fn of(solid: &Solid, tolerance: f64) -> Result<Self, Failure> {
        let reach = worst(
            solid.patterns.iter().flat_map(|pattern| pattern.grid(&[0.0, 0.5, 1.0], &[0.0, 1.0])).map(|p| p.norm()),
        );
        let rounding = reach * f64::from(f32::EPSILON) / 2.0;
        let refusal = |message: &str, help: String, least: f64| {
            Fault::new(
                &["tolerance"],
                message,
                format!("{help}; it needs about `tolerance = {}` or more", steps(least, 9.0 * least)[0]),
            )
        };
        if tolerance < 4.0 * rounding {
            let help = format!("single precision rounds the {}'s points by {rounding:.5} mm", solid.name);
            return Err(refusal("the tolerance is finer than a mesh file can hold", help, 4.0 * rounding).into());
        }
        // Errors are measured at a few points of each cell; the factor covers the peaks between them.
        let mut budget = 0.92 * (tolerance - rounding - Surfaces::ACCURACY);
        // Chords of loops that pass within the tolerance of each other may cross. Finer ones do not.
        for _ in 0..8 {
            let grids = division::grids(solid, budget).map_err(|count| {
                let help = format!("the {} would have some {} million triangles", solid.name, count / 1_000_000);
                refusal("the mesh would be too large", help, 2.0 * tolerance * count as f64 / MAX_TRIANGLES as f64)
            })?;
            if let Some(mesh) = Weaver::new(solid, &grids).mesh() {
                return mesh.checked(&solid.name);
            }
            budget /= 3.0;
        }
        Err(Failure::internal(format!("the flat faces of the {} cannot be meshed", solid.name)))
    }

    /// A coarser mesh of `solid` with at most this many `faces`, if this one, of that `tolerance`,
    /// has more. A part of very many teeth may have no such mesh, and then gets the coarsest.
    pub fn at_most(&self, faces: usize, solid: &Solid, mut tolerance: f64) -> Result<Option<Self>, Failure> {
        let (mut count, mut coarser) = (self.triangles.len(), None);
        for _ in 0..4 {
            if count > faces {
                tolerance *= 1.3 * (count as f64 / faces as f64).powf(1.5);
                count = coarser.insert(Self::of(solid, tolerance)?).triangles.len();
            }
        }
        Ok(coarser)
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [Vec3; 3] {
        triangle.map(|index| self.points[index as usize].map(f64::from).into())
    }

    /// The mesh as truck-meshalgo's analyzers take it.
    pub fn polygons(&self) -> PolygonMesh {
        let positions = self.points.iter().map(|point| Point3::from(point.map(f64::from))).collect();
        let faces: Faces = self.triangles.iter().map(|triangle| triangle.map(|index| index as usize)).collect();
        PolygonMesh::new_unchecked(StandardAttributes { positions, ..Default::default() }, faces)
    }

    fn checked(self, name: &str) -> Result<Self, Failure> {
        let polygons = self.polygons();
        let has_area = |&triangle: &[u32; 3]| {
            let [a, b, c] = self.corners(triangle);
            (b - a).cross(&(c - a)).norm_squared() > 0.0
        };
        match polygons.shell_condition() == ShellCondition::Closed
            && polygons.volume() > 0.0
            && self.triangles.iter().all(has_area)
        {
            true => Ok(self),
            false => Err(Failure::internal(format!("the mesh of the {name} is not watertight"))),
        }
    }
}

/// Numbers the points: the solid's vertices, then the inner points of each edge, then those of each face.
struct Weaver<'a> {
    solid: &'a Solid,
    grids: &'a [Grid],
    points: Vec<[f32; 3]>,
    /// The first inner point of each edge and then of each face, and last the number of points.
    firsts: Vec<u32>,
}

impl<'a> Weaver<'a> {
    fn new(solid: &'a Solid, grids: &'a [Grid]) -> Self {
        let mut points: Vec<_> = solid.shell.vertices.iter().map(|p| [p.x as f32, p.y as f32, p.z as f32]).collect();
        let mut firsts = vec![points.len() as u32];
        let mut add = |grid: &Grid, turn: f64, columns: std::ops::Range<usize>, rows: std::ops::Range<usize>| {
            let turn = Turn::new(turn);
            for row in rows {
                points.extend(columns.clone().map(|column| {
                    let point = grid.point(column, row);
                    let planar = turn * point.xy();
                    [planar.x as f32, planar.y as f32, point.z as f32]
                }));
            }
            firsts.push(points.len() as u32);
        };
        for edge in &solid.shell.edges {
            let grid = &grids[edge.curve.pattern];
            let (columns, rows) = match edge.curve.side {
                Side::Bottom => (1..grid.columns, 0..1),
                Side::Top => (1..grid.columns, grid.rows..grid.rows + 1),
                Side::Start => (0..1, 1..grid.rows),
            };
            add(grid, edge.curve.turn, columns, rows);
        }
        for face in &solid.shell.faces {
            match face.surface {
                Face::Wall { pattern, turn } => {
                    add(&grids[pattern], turn, 1..grids[pattern].columns, 1..grids[pattern].rows)
                }
                Face::Cap { .. } => add(&grids[0], 0.0, 0..0, 0..0),
            }
        }
        Self { solid, grids, points, firsts }
    }

    /// The points of an edge in its own direction, both ends included.
    fn along(&self, edge: usize) -> Vec<u32> {
        let (first, last) = self.solid.shell.edges[edge].vertices;
        [first as u32].into_iter().chain(self.firsts[edge]..self.firsts[edge + 1]).chain([last as u32]).collect()
    }

    fn around(&self, edges: &[CompressedEdgeIndex]) -> Vec<u32> {
        let onward = |edge: &CompressedEdgeIndex| {
            let mut points = self.along(edge.index);
            if !edge.orientation {
                points.reverse();
            }
            points.into_iter().skip(1)
        };
        edges.iter().flat_map(onward).collect()
    }

    fn triangles(&self, index: usize, face: &CompressedFace<Face>) -> Option<Vec<[u32; 3]>> {
        let grid = match face.surface {
            Face::Wall { pattern, .. } => &self.grids[pattern],
            Face::Cap { up, .. } => {
                let loops: Vec<_> = face.boundaries.iter().map(|edges| self.around(edges)).collect();
                return cap::triangles(&self.points, &loops, up);
            }
        };
        let [bottom, end, top, start] = [0, 1, 2, 3].map(|side| self.along(face.boundaries[0][side].index));
        let inner = self.firsts[self.solid.shell.edges.len() + index];
        Some(grid.triangles(|column, row| match (column, row) {
            (_, 0) => bottom[column],
            (0, _) => start[row],
            _ if row == grid.rows => top[column],
            _ if column == grid.columns => end[row],
            _ => inner + ((row - 1) * (grid.columns - 1) + column - 1) as u32,
        }))
    }

    fn mesh(self) -> Option<Mesh> {
        let faces = self.solid.shell.faces.par_iter().enumerate();
        let triangles: Option<Vec<_>> = faces.map(|(index, face)| self.triangles(index, face)).collect();
        Some(Mesh { triangles: triangles?.concat(), points: self.points })
    }
}

#[cfg(test)]
mod tests;
