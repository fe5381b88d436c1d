//! A part's triangles.

use std::fmt;

/// A closed mesh of a part, in the part's own frame, in mm.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
}

impl Mesh {
    pub(super) fn new(mesh: crate::mesh::Mesh) -> Self {
        Self { vertices: mesh.points, triangles: mesh.triangles }
    }

    /// The x, y and z of each vertex. Neighbouring triangles share theirs.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// The indices of each triangle's vertices, anticlockwise seen from outside.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Mesh {{ {} vertices, {} triangles }}", self.vertices.len(), self.triangles.len())
    }
}
