//! Binary STL.

use stl_io::{Triangle, Vector};

use super::Output;
use crate::error::Failure;
use crate::mesh::Mesh;

pub fn write(name: &str, mesh: &Mesh, output: &Output) -> Result<(), Failure> {
    let facet = |&triangle: &[u32; 3]| {
        let [a, b, c] = mesh.corners(triangle);
        let normal = (b - a).cross(&(c - a)).normalize().cast::<f32>();
        Triangle {
            normal: Vector::new(normal.into()),
            vertices: triangle.map(|index| Vector::new(mesh.points[index as usize])),
        }
    };
    let fill = |file: &mut std::fs::File| {
        let mut buffered = std::io::BufWriter::with_capacity(1 << 16, file);
        stl_io::write_stl(&mut buffered, mesh.triangles.iter().map(facet))
    };
    Ok(output.put_with(&format!("{name}.stl"), fill)?)
}
