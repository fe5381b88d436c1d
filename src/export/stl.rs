//! Binary STL.

use std::io::{BufWriter, Write};

use stl_io::{Triangle, Vector};

use super::output::Output;
use crate::error::Error;
use crate::geometry::Vec3;
use crate::mesh::Mesh;

/// In bytes. A facet is written in pieces of four.
const BUFFER: usize = 1 << 16;

pub fn write(name: &str, mesh: &Mesh, output: &dyn Output) -> Result<(), Error> {
    let facet = |&triangle: &[u32; 3]| Triangle {
        normal: single(mesh.area_normal(triangle).normalize()),
        vertices: mesh.corners(triangle).map(single),
    };
    output.put_with(&format!("{name}.stl"), &|file| {
        let mut buffered = BufWriter::with_capacity(BUFFER, file);
        stl_io::write_stl(&mut buffered, mesh.triangles.iter().map(facet))?;
        buffered.flush()
    })
}

fn single(vector: Vec3) -> Vector<f32> {
    Vector::new(vector.cast::<f32>().into())
}
