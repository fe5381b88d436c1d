//! Triangles of a flat face.
//!
//! The loops are the constraints of a Delaunay triangulation of their own points. The face is what
//! can be reached from the inner side of one loop without crossing any.

use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use crate::geometry::disc_tree::DiscTree;
use crate::geometry::{Segment, Vec2};

pub type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The triangles inside `loops`, or `None` if the loops cross or touch.
///
/// The points are already rounded, so no triangle can flip over on its way into a file.
pub fn triangles(points: &[[f64; 3]], loops: &[Vec<u32>], up: bool) -> Option<Vec<[u32; 3]>> {
    let numbers = loops.concat();
    let triangles = inside(&constrained(points, loops)?, up)?;
    // By Euler's formula, a polygon of n corners and h holes has n + 2h − 2 triangles.
    let holes = loops.len() - 1;
    let is_whole = triangles.len() + 2 == numbers.len() + 2 * holes;
    is_whole.then(|| triangles.into_iter().map(|corners| corners.map(|corner| numbers[corner])).collect())
}

/// The point of this `number`, seen along the axis.
pub fn planar(points: &[[f64; 3]], number: u32) -> Vec2 {
    let [x, y, _] = points[number as usize];
    Vec2::new(x, y)
}

/// The indices of those `chords` between numbered `points` that cross another.
pub fn crossing(points: &[[f64; 3]], chords: &[[u32; 2]]) -> Vec<usize> {
    let line = |&[from, to]: &[u32; 2]| Segment::line(planar(points, from), planar(points, to));
    let lines: Vec<_> = chords.iter().map(line).collect();
    let discs = DiscTree::new(lines.len(), |index| lines[index].bounds());
    let crosses = |line: &Segment| discs.any_in(line.bounds(), |other| line.chord_crosses(&lines[other]));
    (0..lines.len()).filter(|&index| crosses(&lines[index])).collect()
}

/// The triangles of `delaunay` that its first side leads to, by the indices of their corners.
pub fn inside(delaunay: &Delaunay, up: bool) -> Option<Vec<[usize; 3]>> {
    // The material lies to the left of the loops of a face that looks up.
    let first = FixedVertexHandle::from_index(0);
    let second = FixedVertexHandle::from_index(1);
    let seed = if up {
        delaunay.get_edge_from_neighbors(first, second)
    } else {
        delaunay.get_edge_from_neighbors(second, first)
    };

    let mut waiting = vec![seed?.face()];
    let mut is_seen = vec![false; delaunay.num_all_faces()];
    let mut triangles = Vec::new();
    while let Some(face) = waiting.pop() {
        if is_seen[face.index()] {
            continue;
        }
        is_seen[face.index()] = true;
        let face = face.as_inner()?;
        let [a, b, c] = face.vertices().map(|vertex| vertex.index());
        triangles.push(if up { [a, b, c] } else { [a, c, b] });
        let open_sides = face.adjacent_edges().into_iter().filter(|edge| !edge.is_constraint_edge());
        waiting.extend(open_sides.map(|edge| edge.rev().face()));
    }
    Some(triangles)
}

/// The triangulation of the loops' points, in their order, if it keeps every point and every side.
pub fn constrained(points: &[[f64; 3]], loops: &[Vec<u32>]) -> Option<Delaunay> {
    let mut vertices = Vec::new();
    let mut sides = Vec::new();
    for ring in loops {
        let first = vertices.len();
        for (place, &number) in ring.iter().enumerate() {
            let [x, y, _] = points[number as usize];
            vertices.push(spade::mitigate_underflow(Point2::new(x, y)));
            sides.push([first + place, first + (place + 1) % ring.len()]);
        }
    }
    let count = vertices.len();
    let mut has_crossing = false;
    let delaunay = Delaunay::try_bulk_load_cdt(vertices, sides, |_| has_crossing = true).ok()?;
    let is_whole = delaunay.num_vertices() == count && delaunay.num_constraints() == count;
    (is_whole && !has_crossing).then_some(delaunay)
}
