//! A plane region as convex pieces.
//!
//! It is triangulated, and the diagonals are then removed, the longest first, wherever the two
//! pieces beside one make a convex piece (Hertel and Mehlhorn).

use std::collections::HashMap;

use super::cap;
use super::precision::Precision;
use crate::geometry::Vec2;

/// The side of a piece, between the points of these numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Side {
    from: u32,
    to: u32,
}

impl Side {
    fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

/// Anticlockwise convex polygons that tile the inside of the polygon `outline`, less its `holes`.
pub fn pieces(outline: &[Vec2], holes: &[Vec<Vec2>]) -> Option<Vec<Vec<Vec2>>> {
    let mut points = Vec::new();
    let mut loops = Vec::new();
    for ring in std::iter::once(outline).chain(holes.iter().map(Vec::as_slice)) {
        let first = points.len() as u32;
        points.extend(ring.iter().map(|point| Precision::Single.round(point.push(0.0))));
        loops.push((first..points.len() as u32).collect());
    }
    let mut pieces: Vec<_> = cap::triangles(&points, &loops, true)?.into_iter().map(Vec::from).collect();
    let planar: Vec<_> = points.iter().map(|&[x, y, _]| Vec2::new(x, y)).collect();
    merge(&mut pieces, &planar);
    Some(pieces.iter().filter(|piece| !piece.is_empty()).map(|piece| corners(piece, &planar)).collect())
}

/// Merges `pieces` while they stay convex. One that has gone into another is left empty.
fn merge(pieces: &mut [Vec<u32>], points: &[Vec2]) {
    let mut owners = HashMap::new();
    for (owner, piece) in pieces.iter().enumerate() {
        owners.extend(sides(piece).map(|side| (side, owner)));
    }
    let is_diagonal = |side: &Side| side.from < side.to && owners.contains_key(&side.reversed());
    let mut diagonals: Vec<_> = owners.keys().copied().filter(is_diagonal).collect();
    let length = |side: &Side| (points[side.from as usize] - points[side.to as usize]).norm();
    diagonals.sort_by(|a, b| length(b).total_cmp(&length(a)).then(a.cmp(b)));

    for diagonal in diagonals {
        let left = owners[&diagonal];
        let right = owners[&diagonal.reversed()];
        let merged: Vec<_> =
            onwards(&pieces[left], diagonal.to).chain(onwards(&pieces[right], diagonal.from)).collect();
        if is_convex(&corners(&merged, points)) {
            owners.extend(sides(&merged).map(|side| (side, left)));
            pieces[left] = merged;
            pieces[right].clear();
        }
    }
}

fn sides(piece: &[u32]) -> impl Iterator<Item = Side> {
    (0..piece.len()).map(|index| Side { from: piece[index], to: piece[(index + 1) % piece.len()] })
}

/// The corners of `piece` from `first` on, without the last.
fn onwards(piece: &[u32], first: u32) -> impl Iterator<Item = u32> {
    piece.iter().copied().cycle().skip_while(move |&corner| corner != first).take(piece.len() - 1)
}

fn corners(piece: &[u32], points: &[Vec2]) -> Vec<Vec2> {
    piece.iter().map(|&number| points[number as usize]).collect()
}

fn is_convex(corners: &[Vec2]) -> bool {
    let side = |index: usize| corners[(index + 1) % corners.len()] - corners[index % corners.len()];
    (0..corners.len()).all(|index| side(index).perp(&side(index + 1)) >= 0.0)
}
