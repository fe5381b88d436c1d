//! Triangles of a flat face.

use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// The constrained Delaunay triangles inside `loops`, or `None` if the loops cross or touch.
///
/// The points are already rounded, so no triangle can flip over on its way into a file.
pub fn triangles(points: &[[f32; 3]], loops: &[Vec<u32>], up: bool) -> Option<Vec<[u32; 3]>> {
    let indices = loops.concat();
    let planar = |&index: &u32| {
        let [x, y, _] = points[index as usize].map(f64::from);
        spade::mitigate_underflow(Point2::new(x, y))
    };
    let mut sides = Vec::with_capacity(indices.len());
    for ring in loops {
        let first = sides.len();
        sides.extend((0..ring.len()).map(|i| [first + i, first + (i + 1) % ring.len()]));
    }
    let mut crossed = false;
    let vertices = indices.iter().map(planar).collect();
    let mesh =
        ConstrainedDelaunayTriangulation::<_>::try_bulk_load_cdt(vertices, sides.clone(), |_| crossed = true).ok()?;
    if crossed || mesh.num_vertices() != indices.len() || mesh.num_constraints() != sides.len() {
        return None;
    }
    // The material lies to the left of the loops of a face that looks up.
    let [from, to] = sides[0].map(FixedVertexHandle::from_index);
    let seed = if up { mesh.get_edge_from_neighbors(from, to) } else { mesh.get_edge_from_neighbors(to, from) };
    let mut waiting = vec![seed?.face()];
    let mut seen = vec![false; mesh.num_all_faces()];
    let mut triangles = Vec::new();
    while let Some(face) = waiting.pop() {
        if !std::mem::replace(&mut seen[face.index()], true) {
            let face = face.as_inner()?;
            let [a, b, c] = face.vertices().map(|vertex| indices[vertex.index()]);
            triangles.push(if up { [a, b, c] } else { [a, c, b] });
            waiting.extend(
                face.adjacent_edges().iter().filter(|edge| !edge.is_constraint_edge()).map(|edge| edge.rev().face()),
            );
        }
    }
    (triangles.len() + 4 == indices.len() + 2 * loops.len()).then_some(triangles)
}
