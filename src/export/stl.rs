//! Binary STL: a blank header, the number of facets, and for each its normal and its corners.

use std::io::{BufWriter, Write};

use super::output::Output;
use crate::error::Error;
use crate::mesh::Mesh;

/// In bytes. A facet has twelve numbers, and two bytes that are not used.
const HEADER: usize = 80;
const FACET: usize = 50;
const BUFFER: usize = 1 << 16;

pub fn write(name: &str, mesh: &Mesh, output: &dyn Output) -> Result<(), Error> {
    output.put_with(&format!("{name}.stl"), &|file| {
        let mut buffered = BufWriter::with_capacity(BUFFER, file);
        buffered.write_all(&[0; HEADER])?;
        buffered.write_all(&(mesh.triangles.len() as u32).to_le_bytes())?;
        for &triangle in &mesh.triangles {
            buffered.write_all(&facet(mesh, triangle))?;
        }
        buffered.flush()
    })
}

fn facet(mesh: &Mesh, triangle: [u32; 3]) -> [u8; FACET] {
    let [a, b, c] = triangle.map(|index| mesh.points[index as usize]);
    let numbers = [mesh.area_normal(triangle).normalize().into(), a, b, c];
    let mut facet = [0; FACET];
    for (bytes, &number) in facet.as_chunks_mut().0.iter_mut().zip(numbers.as_flattened()) {
        *bytes = (number as f32).to_le_bytes();
    }
    facet
}
