//! A plane region as convex pieces.

use std::collections::HashMap;

use crate::geometry::Vec2;

/// Anticlockwise convex polygons that tile the inside of the polygon `outline`, less its `holes`.
///
/// Triangles are merged across their longest sides while they stay convex (Hertel and Mehlhorn).
pub fn pieces(outline: &[Vec2], holes: &[&[Vec2]]) -> Option<Vec<Vec<Vec2>>> {
    let (mut points, mut loops) = (Vec::new(), Vec::new());
    for ring in [outline].iter().chain(holes) {
        loops.push((points.len() as u32..(points.len() + ring.len()) as u32).collect());
        points.extend(ring.iter().map(|point| [point.x as f32, point.y as f32, 0.0]));
    }
    let at = |index: u32| Vec2::new(points[index as usize][0].into(), points[index as usize][1].into());
    let mut polygons: Vec<Vec<u32>> =
        super::cap::triangles(&points, &loops, true)?.into_iter().map(Vec::from).collect();
    let sides_of = |polygon: &[u32]| {
        (0..polygon.len()).map(|i| (polygon[i], polygon[(i + 1) % polygon.len()])).collect::<Vec<_>>()
    };
    let mut owners: HashMap<_, _> = polygons
        .iter()
        .enumerate()
        .flat_map(|(owner, polygon)| sides_of(polygon).into_iter().map(move |side| (side, owner)))
        .collect();
    let mut diagonals: Vec<_> =
        owners.keys().copied().filter(|&(a, b)| a < b && owners.contains_key(&(b, a))).collect();
    diagonals.sort_by(|p, q| (at(q.0) - at(q.1)).norm().total_cmp(&(at(p.0) - at(p.1)).norm()).then(p.cmp(q)));
    for (a, b) in diagonals {
        let (ours, theirs) = (owners[&(a, b)], owners[&(b, a)]);
        let from = |polygon: &[u32], first: u32| {
            polygon
                .iter()
                .cycle()
                .skip_while(|&&index| index != first)
                .take(polygon.len() - 1)
                .copied()
                .collect::<Vec<_>>()
        };
        let merged = [from(&polygons[ours], b), from(&polygons[theirs], a)].concat();
        let corner = |i: usize| at(merged[i % merged.len()]);
        if (0..merged.len()).all(|i| (corner(i + 1) - corner(i)).perp(&(corner(i + 2) - corner(i + 1))) >= 0.0) {
            owners.extend(sides_of(&merged).into_iter().map(|side| (side, ours)));
            (polygons[ours], polygons[theirs]) = (merged, Vec::new());
        }
    }
    Some(
        polygons
            .iter()
            .filter(|polygon| !polygon.is_empty())
            .map(|polygon| polygon.iter().map(|&index| at(index)).collect())
            .collect(),
    )
}
